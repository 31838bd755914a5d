import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { InputError } from '@docgrade/contract';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { BackupReader } from './backup-reader.ts';
import { columnsOf, listForeignKeys, quote } from './catalogue.ts';
import type { Watch } from './format.ts';

/**
 * Fills tables that this transaction has created, with no more than their owner's rights.
 * @returns The backup's other tables, which were somebody else's and are passed over.
 */
export async function loadTables(
  client: pg.Client,
  reader: BackupReader,
  tables: string[],
  watch: Watch,
): Promise<string[]> {
  const alter = (table: string, change: string) => client.query(`ALTER TABLE ${quote(table)} ${change}`);
  // Some keys form a circle, so no order of loading satisfies them. Adding them back checks every row.
  const keys = (await listForeignKeys(client)).filter(({ table }) => tables.includes(table));
  for (const { table, name } of keys) await alter(table, `DROP CONSTRAINT ${quote(name)}`);
  for (const table of tables) await alter(table, 'DISABLE TRIGGER USER');
  // A migration may have put in rows, which the backup has too.
  await client.query(`TRUNCATE ${tables.map(quote).join(', ')}`);

  const skipped: string[] = [];
  for await (const { text, ...table } of reader.tables()) {
    if (!tables.includes(table.table)) {
      for await (const _ of text) watch.onProgress(`Passing over ${table.table}`, reader.bytes);
      skipped.push(table.table);
      continue;
    }
    const source = Readable.from(text, { objectMode: false });
    // Frozen rows are there even for a transaction that began before the restore, and need no later rewrite.
    const loaded = pipeline(source, client.query(copyFrom(`COPY ${columnsOf(table)} FROM STDIN (FREEZE)`)));
    source.on('data', () => watch.onProgress(`Loading ${table.table}`, reader.bytes));
    await loaded;
  }
  const missing = tables.find((table) => !(table in reader.rows));
  if (missing) throw new InputError('damaged-backup', `The backup lacks the table ${missing}.`);

  watch.onProgress('Checking references', reader.bytes);
  for (const table of tables) await alter(table, 'ENABLE TRIGGER USER');
  for (const { table, name, definition } of keys)
    await alter(table, `ADD CONSTRAINT ${quote(name)} ${definition}`);
  return skipped;
}
