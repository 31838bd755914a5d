// A stand-in for the service: it holds the database, and on Ctrl-C still writes to it before it stops.
import pg from 'pg';
import { startEmbeddedPostgres } from '../index.ts';

const postgres = await startEmbeddedPostgres({ dataDir: process.argv[2], report: () => {} });
process.on('SIGINT', async () => {
  const client = new pg.Client(postgres.url);
  await client.connect();
  await client.query("CREATE TABLE drained AS SELECT 'yes' AS answer");
  await client.end();
  await postgres.stop();
});
console.log(postgres.url);
