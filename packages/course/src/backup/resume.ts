import type pg from 'pg';
import { readSequences } from './catalogue.ts';
import type { Header } from './format.ts';

/** What a running service, and those who talk to it, may still hold of the installation that is replaced. */
export interface Outgoing {
  claims: number;
  operatorTokens: string[];
  sequences: Record<string, string>;
}

export async function readOutgoing(client: pg.Client): Promise<Outgoing> {
  const { rows } = await client.query(
    `SELECT (SELECT coalesce(max(claims), 0) FROM "Job") AS claims,
       ARRAY(SELECT hash FROM "ApiToken" WHERE bootstrap) AS "operatorTokens"`,
  );
  return { ...rows[0], sequences: await readSequences(client) };
}

/** Moves sequences forward only: a webhook's receiver drops an event whose number is lower than one it has seen. */
export async function advanceSequences(client: pg.Client, values: Record<string, string>): Promise<void> {
  await client.query(
    `SELECT setval(quote_ident(key), greatest(value::bigint, last_value))
     FROM json_each_text($1) JOIN pg_sequences ON sequencename = key AND schemaname = current_schema()`,
    [values],
  );
}

/** Makes the restored rows fit for service, whether it runs now or starts later. The schema is this release's. */
export async function resume(client: pg.Client, header: Header, outgoing: Outgoing | null): Promise<void> {
  await advanceSequences(client, outgoing?.sequences ?? {});
  await client.query('DELETE FROM "Worker"');
  // The sweep hands these out again, and no claim from before the restore can finish one.
  await client.query('UPDATE "Job" SET "leasedUntil" = NULL, claims = claims + $1 + 1', [
    outgoing?.claims ?? 0,
  ]);
  // Else the token in this installation's settings or data folder would stop working.
  await client.query(
    `INSERT INTO "ApiToken" (id, "userId", name, hash, bootstrap)
     SELECT gen_random_uuid(), admin.id, 'The operator''s token', hash, true
     FROM unnest($1::text[]) AS hash, (SELECT id FROM "User" WHERE "isAdmin" ORDER BY "createdAt" LIMIT 1) admin
     ON CONFLICT DO NOTHING`,
    [outgoing?.operatorTokens ?? []],
  );
  const { createdAt, release } = header;
  await client.query(
    `INSERT INTO "AuditEntry" (action, summary, details) VALUES ('backup.restored', $1, $2)`,
    [`Restored the backup of ${createdAt}`, { createdAt, release }],
  );
}
