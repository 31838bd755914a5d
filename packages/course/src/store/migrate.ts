import { InputError } from '@docgrade/contract';
import { applyMigrations, connect, listApplied, readMigrations, SCHEMA_LOCK } from './migrations.ts';

/** Applies the pending migrations in one transaction. Processes that start together take turns. */
export async function migrate(databaseUrl: string, migrationsDir: string): Promise<void> {
  const known = await readMigrations(migrationsDir);
  const client = await connect(databaseUrl);
  try {
    await client.query('BEGIN');
    await client.query(`SELECT pg_advisory_xact_lock(${SCHEMA_LOCK})`);
    const applied = (await listApplied(client)).map(({ name }) => name);
    const foreign = applied.find((name) => !known.some((migration) => migration.name === name));
    if (foreign) {
      throw new InputError(
        'newer-database',
        `The database has the migration ${foreign}, which this docgrade lacks. Upgrade docgrade, or use another database.`,
      );
    }
    await applyMigrations(
      client,
      known.filter(({ name }) => !applied.includes(name)),
    );
    await client.query('COMMIT');
  } finally {
    await client.end();
  }
}
