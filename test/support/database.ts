import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { services } from './services.ts';

export async function query(url: string, text: string, values: unknown[] = []) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text, values).finally(() => client.end())).rows;
}

/** An empty database of its own in the test cluster. */
export async function createDatabase() {
  const cluster = services.postgresUrl;
  if (!cluster) throw new Error('There is no test database. Run the tests with `npm test`.');
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(cluster, `CREATE DATABASE ${name}`);
  const url = new URL(cluster);
  url.pathname = name;
  return { url: url.href, drop: () => query(cluster, `DROP DATABASE ${name} WITH (FORCE)`) };
}
