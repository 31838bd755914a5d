import { createHash } from 'node:crypto';
import { InputError } from '@docgrade/contract';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { listApplied, SCHEMA_LOCK } from '../store/migrations.ts';
import { columnsOf, listTables, quote, readSequences } from './catalogue.ts';
import {
  type Contents,
  countLines,
  END_OF_ROWS,
  FORMAT,
  FORMAT_VERSION,
  type Table,
  type Watch,
} from './format.ts';

export interface Origin {
  /** The version of docgrade. */
  release: string;
  /** The key to the secrets at rest, if it is to travel with them. */
  findSecretKey(): Promise<string | null>;
}

export interface Snapshot extends Contents {
  tables: Table[];
}

/** From here on the connection sees the database as of one moment, and holds up no upload. */
export async function takeSnapshot(client: pg.Client, origin: Origin): Promise<Snapshot> {
  // No snapshot survives a change of schema. Once the tables are locked none can happen, and processes may start again.
  await client.query(`SELECT pg_advisory_lock_shared(${SCHEMA_LOCK})`);
  await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  const migrations = await listApplied(client);
  const createdAt = new Date().toISOString();
  const tables = await listTables(client);
  if (migrations.length === 0) {
    throw new InputError(
      'nothing-to-back-up',
      "This database holds no docgrade installation. Run the command with the service's settings.",
    );
  }
  await client.query(`LOCK ${tables.map(({ table }) => quote(table)).join(', ')} IN ACCESS SHARE MODE`);
  await client.query(`SELECT pg_advisory_unlock_shared(${SCHEMA_LOCK})`);
  // Read after the snapshot, so that neither is older than a row in it.
  const [sequences, secretKey] = [await readSequences(client), await origin.findSecretKey()];
  const { release } = origin;
  return {
    header: { format: FORMAT, version: FORMAT_VERSION, release, createdAt, migrations, sequences, secretKey },
    tables,
    rows: {},
  };
}

/** The text of the backup. It fills in `snapshot.rows` as it goes. */
export async function* dump(client: pg.Client, snapshot: Snapshot, watch: Watch): AsyncGenerator<Buffer> {
  const hash = createHash('sha256');
  function hashed(text: Buffer): Buffer {
    hash.update(text);
    return text;
  }
  const lineOf = (value: object): Buffer => hashed(Buffer.from(`${JSON.stringify(value)}\n`));
  let bytes = 0;

  yield lineOf(snapshot.header);
  for (const table of snapshot.tables) {
    yield lineOf(table);
    const copy = client.query(copyTo(`COPY ${columnsOf(table)} TO STDOUT`));
    // Abandoning the copy must not leave its last error unheard.
    copy.on('error', () => {});
    let rows = 0;
    for await (const chunk of copy as AsyncIterable<Buffer>) {
      rows += countLines(chunk);
      bytes += chunk.length;
      watch.onProgress(`Saving ${table.table}`, bytes);
      yield hashed(chunk);
    }
    snapshot.rows[table.table] = rows;
    yield hashed(Buffer.from(END_OF_ROWS));
  }
  yield lineOf({ rows: snapshot.rows, sha256: hash.copy().digest('hex') });
}
