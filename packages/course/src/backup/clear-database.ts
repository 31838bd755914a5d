import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '@docgrade/contract';
import type pg from 'pg';
import { LEDGER_TABLE, listApplied, type Migration } from '../store/migrations.ts';
import { listObjects, type SchemaObject } from './catalogue.ts';
import { findData } from './find-data.ts';
import type { Watch } from './format.ts';
import { type Outgoing, readOutgoing } from './resume.ts';

/** Shorter than `deadlock_timeout`, so that the restore gives way and never one of the service's transactions. */
const LOCK_TRY_MS = 700;
const LOCK_PAUSE_MS = 300;
const LOCK_TRIES = 90;
const QUERY_CANCELED = '57014';
const DEADLOCK = '40P01';

export interface Clearing {
  /** Whether data may be discarded. */
  replace: boolean;
  /** The slug of the course that a first start makes, which does not count as data. */
  exampleCourse: string;
}

/** Waits for the transactions under way. Later ones wait for the restore, and then find the restored tables. */
async function lockTables(client: pg.Client, objects: SchemaObject[], watch: Watch): Promise<void> {
  const tables = objects.filter(({ kind }) => kind === 'TABLE').map(({ identity }) => identity);
  await client.query('SAVEPOINT unlocked');
  for (let tries = 0; tries < LOCK_TRIES; tries += 1) {
    try {
      await client.query(`SET LOCAL statement_timeout = ${LOCK_TRY_MS}; LOCK ${tables.join(', ')};
        SET LOCAL statement_timeout = 0; RELEASE unlocked`);
      return;
    } catch (error) {
      if (![QUERY_CANCELED, DEADLOCK].includes((error as pg.DatabaseError).code ?? '')) throw error;
      await client.query('ROLLBACK TO unlocked');
      watch.onProgress('Waiting for work under way in the database', 0);
      await sleep(LOCK_PAUSE_MS);
    }
  }
  throw new InputError(
    'database-busy',
    'Something keeps the tables locked, such as a backup or an export. Let it end, or stop docgrade, and try again.',
  );
}

async function refuseNewerService(client: pg.Client): Promise<void> {
  const { rowCount } = await client.query(
    "SELECT FROM pg_stat_activity WHERE datname = current_database() AND query = 'LISTEN docgrade'",
  );
  if (rowCount === 0) return;
  throw new InputError(
    'newer-database',
    'A newer docgrade is serving from this database, and could not use what this one restores. Stop it first, or restore with that one.',
  );
}

/** Other programs' tables may stand beside ours. Those of a later release cannot be told from them. */
function isNamedIn(migrations: Migration[], { kind, name }: SchemaObject): boolean {
  const mentions =
    kind === 'ROUTINE'
      ? [`"${name}"`, ` ${name}(`]
      : [kind, 'EXISTS', 'RENAME TO'].map((word) => `${word} "${name}"`);
  return name === LEDGER_TABLE || migrations.some(({ sql }) => mentions.some((text) => sql.includes(text)));
}

/** Drops the installation that is in the database, if there is one and it may go. */
export async function clearDatabase(
  client: pg.Client,
  shipped: Migration[],
  { replace, exampleCourse }: Clearing,
  watch: Watch,
): Promise<Outgoing | null> {
  const applied = (await listApplied(client)).map(({ name }) => name);
  const all = await listObjects(client);
  const isNewer = applied.some((name) => !shipped.some((migration) => migration.name === name));
  const objects = isNewer ? all : all.filter((object) => isNamedIn(shipped, object));
  if (objects.length === 0) return null;
  if (applied[0] !== shipped[0]?.name) {
    throw new InputError(
      'foreign-database',
      "This database holds another program's tables, which docgrade will not replace. Restore into an empty database.",
    );
  }
  if (isNewer) await refuseNewerService(client);
  await lockTables(client, objects, watch);
  const data = replace ? null : await findData(client, exampleCourse);
  if (data) {
    throw new InputError(
      'database-not-empty',
      `This database holds data: ${data}. To discard all of it, add --replace. \`docgrade backup\` can save it first.`,
    );
  }
  const outgoing = await readOutgoing(client);
  for (const { kind, identity } of objects) await client.query(`DROP ${kind} IF EXISTS ${identity} CASCADE`);
  return outgoing;
}
