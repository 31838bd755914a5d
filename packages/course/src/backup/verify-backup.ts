import { InputError } from '@docgrade/contract';
import { type Migration, readMigrations } from '../store/migrations.ts';
import { BackupReader } from './backup-reader.ts';
import type { Contents, Header, Watch } from './format.ts';

/** The migrations that build the backup's schema, and those that have come since. */
export function splitMigrations(header: Header, shipped: Migration[]): [Migration[], Migration[]] {
  const names = header.migrations.map(({ name }) => name);
  const unknown = names.find((name) => !shipped.some((migration) => migration.name === name));
  if (unknown) {
    throw new InputError(
      'newer-backup',
      `The backup is from docgrade ${header.release} and has the migration ${unknown}, which this docgrade lacks. Upgrade docgrade.`,
    );
  }
  const isApplied = ({ name }: Migration): boolean => names.includes(name);
  return [shipped.filter(isApplied), shipped.filter((migration) => !isApplied(migration))];
}

/** Reads all of the file, and needs no database. @throws InputError unless this release can restore it. */
export async function verifyBackup(
  { file, migrationsDir }: { file: string; migrationsDir: string },
  watch: Watch,
): Promise<Contents> {
  const reader = new BackupReader(file, watch.signal);
  try {
    const header = await reader.header();
    for await (const { table, text } of reader.tables()) {
      for await (const _ of text) watch.onProgress(`Checking ${table}`, reader.bytes);
    }
    splitMigrations(header, await readMigrations(migrationsDir));
    return { header, rows: reader.rows };
  } finally {
    reader.close();
  }
}
