import { randomUUID } from 'node:crypto';
import { openStore } from '@docgrade/course';
import pg from 'pg';
import { pino } from 'pino';
import { packagePath } from '../../apps/cli/src/package-root.ts';
import { fingerprint } from '../../scripts/bootstrap/fingerprint.js';
import { services } from './services.ts';

export async function query(url: string, text: string, values: unknown[] = []) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

function getCluster(): string {
  if (!services.postgresUrl) throw new Error('There is no test database. Run the tests with `npm test`.');
  return services.postgresUrl;
}

/** A database of its own in the test cluster. Without a template it is empty. */
export async function createDatabase(template = 'template1') {
  const cluster = getCluster();
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(cluster, `CREATE DATABASE ${name} TEMPLATE ${template}`);
  const url = new URL(cluster);
  url.pathname = name;
  return { name, url: url.href, drop: () => query(cluster, `DROP DATABASE ${name} WITH (FORCE)`) };
}

/** Named after the migrations, BullMQ's among them, because a cluster that is held up outlives a change to them. */
async function ensureTemplate(): Promise<string> {
  const name = `template_${fingerprint(packagePath(), ['prisma/migrations', 'package-lock.json']).slice(0, 32)}`;
  const client = new pg.Client(getCluster());
  await client.connect();
  try {
    await client.query('SELECT pg_advisory_lock(hashtext($1))', [name]);
    if ((await client.query('SELECT FROM pg_database WHERE datname = $1', [name])).rowCount) return name;
    const draft = await createDatabase();
    const migrationsDir = packagePath('prisma', 'migrations');
    await (await openStore({ databaseUrl: draft.url, migrationsDir, log: pino({ level: 'error' }) })).close();
    await client.query(`ALTER DATABASE ${draft.name} RENAME TO ${name}`);
    return name;
  } finally {
    await client.end();
  }
}

/** A database of its own that has the schema, and no rows. */
export const createMigratedDatabase = async () => createDatabase(await ensureTemplate());
