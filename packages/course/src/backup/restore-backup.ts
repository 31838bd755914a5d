import { applyMigrations, readMigrations, SCHEMA_LOCK } from '../store/migrations.ts';
import { BackupReader } from './backup-reader.ts';
import { listTables, quote } from './catalogue.ts';
import { type Clearing, clearDatabase } from './clear-database.ts';
import type { Contents, Watch } from './format.ts';
import { loadTables } from './load-tables.ts';
import { advanceSequences, resume } from './resume.ts';
import { inSession } from './session.ts';
import { splitMigrations } from './verify-backup.ts';

export interface Restored extends Contents {
  /** The migrations that are newer than the backup. */
  migrated: string[];
  /** Tables in the backup that are not docgrade's. */
  skipped: string[];
}

/**
 * Replaces the installation in one transaction, so a failure changes nothing. That includes damage to the file, but
 * `verifyBackup` finds it without holding up a running service.
 */
export async function restoreBackup(
  options: Clearing & { databaseUrl: string; file: string; migrationsDir: string },
  watch: Watch,
): Promise<Restored> {
  const shipped = await readMigrations(options.migrationsDir);
  const reader = new BackupReader(options.file, watch.signal);
  try {
    const header = await reader.header();
    const [own, newer] = splitMigrations(header, shipped);
    return await inSession(options.databaseUrl, watch.signal, async (client) => {
      await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${SCHEMA_LOCK})`);
      const outgoing = await clearDatabase(client, shipped, options, watch);
      const tableNames = async (): Promise<string[]> => (await listTables(client)).map(({ table }) => table);
      const others = await tableNames();
      const ours = async (): Promise<string[]> =>
        (await tableNames()).filter((name) => !others.includes(name));

      await applyMigrations(client, own);
      const skipped = await loadTables(client, reader, await ours(), watch);
      await advanceSequences(client, header.sequences);
      await applyMigrations(client, newer);
      await resume(client, header, outgoing);
      await client.query(`ANALYZE ${(await ours()).map(quote).join(', ')}`);
      watch.signal.throwIfAborted();
      await client.query('COMMIT');
      return { header, rows: reader.rows, migrated: newer.map(({ name }) => name), skipped };
    });
  } finally {
    reader.close();
  }
}
