import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { type EmbeddedPostgres, startEmbeddedPostgres } from '../../apps/cli/src/postgres/index.ts';

const SETTINGS = [
  // Room for the pools of many test files at once.
  'max_connections = 1000',
  // Nothing here outlives the run. A test that crashes a database starts its own, with the product's settings.
  'fsync = off',
  'full_page_writes = off',
];

/** The product's own embedded cluster, for all test files to share. */
export async function startTestPostgres(): Promise<EmbeddedPostgres> {
  const options = { dataDir: await mkdtemp(join(tmpdir(), 'docgrade-postgres-')), report: () => {} };
  const first = await startEmbeddedPostgres(options);
  const client = new pg.Client(first.url);
  try {
    await client.connect();
    for (const setting of SETTINGS) await client.query(`ALTER SYSTEM SET ${setting}`);
  } finally {
    await client.end();
    await first.stop();
  }
  const { url, stop } = await startEmbeddedPostgres(options);
  return { url, stop: () => stop().then(() => rm(options.dataDir, { recursive: true, force: true })) };
}
