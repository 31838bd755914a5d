import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { type EmbeddedPostgres, startEmbeddedPostgres } from '../../apps/cli/src/postgres/index.ts';

/** The product's own embedded cluster, with room for the pools of many test files at once. */
export async function startTestPostgres(): Promise<EmbeddedPostgres> {
  const options = { dataDir: await mkdtemp(join(tmpdir(), 'docgrade-postgres-')), report: () => {} };
  const first = await startEmbeddedPostgres(options);
  const client = new pg.Client(first.url);
  try {
    await client.connect();
    await client.query('ALTER SYSTEM SET max_connections = 1000');
  } finally {
    await client.end();
    await first.stop();
  }
  const { url, stop } = await startEmbeddedPostgres(options);
  return { url, stop: () => stop().then(() => rm(options.dataDir, { recursive: true, force: true })) };
}
