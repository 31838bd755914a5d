import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@docgrade/contract';
import pg from 'pg';

/** Prisma's own ledger, so that its tools agree with us. Its engine is a download, which starting must not need. */
const LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY,
  checksum varchar(64) NOT NULL,
  finished_at timestamptz,
  migration_name varchar(255) NOT NULL,
  logs text,
  rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(),
  applied_steps_count integer NOT NULL DEFAULT 0
)`;

async function connect(databaseUrl: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 });
    await client.connect();
    // A lost connection also fails the query under way, which is where it is reported.
    client.on('error', () => {});
    return client;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new InputError(
      'no-database',
      `Cannot connect to PostgreSQL: ${message || code}. Check DATABASE_URL.`,
    );
  }
}

/** Applies the pending migrations in one transaction. Processes that start together take turns. */
export async function migrate(databaseUrl: string, migrationsDir: string): Promise<void> {
  const entries = await readdir(migrationsDir, { withFileTypes: true });
  const known = entries
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort();
  const client = await connect(databaseUrl);
  try {
    await client.query('BEGIN');
    await client.query("SELECT pg_advisory_xact_lock(hashtextextended('docgrade migrations', 0))");
    await client.query(LEDGER);
    const ledger = await client.query<{ name: string }>(
      'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL',
    );
    const applied = ledger.rows.map((row) => row.name);
    const foreign = applied.find((name) => !known.includes(name));
    if (foreign) {
      throw new InputError(
        'newer-database',
        `The database has the migration ${foreign}, which this docgrade lacks. Upgrade docgrade, or use another database.`,
      );
    }
    for (const name of known.filter((name) => !applied.includes(name))) {
      const sql = await readFile(join(migrationsDir, name, 'migration.sql'), 'utf8');
      await client.query(sql);
      await client.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
        [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
      );
    }
    await client.query('COMMIT');
  } finally {
    await client.end();
  }
}
