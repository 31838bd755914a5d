import { existsSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '@docgrade/contract';
import { type BackupContents, type BackupWatch, writeBackup } from '@docgrade/course';
import { Command, InvalidArgumentError } from 'commander';
import { layoutOf } from '../postgres/layout.ts';
import { openDatabase } from '../service/database.ts';
import { secretKeySource } from '../service/secret-key.ts';
import { stopSignal } from '../service/stop-signal.ts';
import { readSettings, type Settings } from '../settings.ts';
import { jsonLine, plainText } from '../terminal/index.ts';
import { startStatusLine } from '../terminal/status-line.ts';
import { readVersion } from '../version.ts';

const DATED_NAME = /^docgrade-\d{8}T\d{6}Z\.backup$/;

function sizeOf(bytes: number): string {
  return bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
}

/** Shows the progress of `work`, and lets Ctrl-C end it in good order. */
export async function watching<T>(work: (watch: BackupWatch) => Promise<T>): Promise<T> {
  const signal = stopSignal();
  const status = startStatusLine();
  try {
    return await work({
      signal,
      onProgress: (step, bytes) => status.show(plainText(bytes > 0 ? `${step}: ${sizeOf(bytes)}` : step)),
    });
  } catch (error) {
    throw signal.aborted ? new InputError('interrupted', 'Stopped before the end.') : error;
  } finally {
    status.clear();
  }
}

/** On the external database, or on the embedded one whether it runs or not. */
export async function onDatabase<T>(settings: Settings, work: (url: string) => Promise<T>): Promise<T> {
  const database = await openDatabase(settings, { join: true, report: (line) => console.error(line) });
  return work(database.url).finally(() => database.close());
}

/** What both commands print with `--json`. */
export function summaryOf(file: string, { header, rows }: BackupContents) {
  const { createdAt, release, migrations, secretKey } = header;
  const names = migrations.map(({ name }) => name);
  return { file, createdAt, release, migrations: names, holdsSecretKey: secretKey !== null, rows };
}

export function describeRows({ rows }: BackupContents): string {
  return Object.entries({ course: rows.Course, account: rows.User, submission: rows.Submission })
    .map(([noun, count = 0]) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`)
    .join(', ');
}

async function removeOldest(folder: string, keep: number, newest: string): Promise<string[]> {
  const files = (await readdir(folder))
    .filter((name) => DATED_NAME.test(name))
    .map((name) => join(folder, name));
  const older = files.filter((file) => file !== newest).sort();
  const removed = older.slice(0, Math.max(0, older.length - keep + 1));
  for (const file of removed) await rm(file);
  return removed;
}

async function backUp(target: string, { json, keep }: { json?: boolean; keep?: number }): Promise<void> {
  const settings = readSettings(process.env);
  if (!settings.databaseUrl && !existsSync(layoutOf(settings.dataDir).cluster)) {
    throw new InputError(
      'nothing-to-back-up',
      `There is no database in ${settings.dataDir}. Run this as the service's user, with its DOCGRADE_DATA_DIR or DATABASE_URL.`,
    );
  }
  const isFolder = target.endsWith('/') || (await stat(target).catch(() => null))?.isDirectory();
  if (keep && !isFolder)
    throw new InputError('no-folder', `--keep needs a folder, and ${target} is not one.`);
  const stamp = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const file = resolve(target, isFolder ? `docgrade-${stamp}.backup` : '');
  // A key that docgrade made is kept nowhere else. One that the operator set stays with the operator.
  const findSecretKey = async () => (settings.secretKey ? null : secretKeySource(settings).find());
  const contents = await watching((watch) =>
    onDatabase(settings, (databaseUrl) =>
      writeBackup({ databaseUrl, file, release: readVersion(), findSecretKey }, watch),
    ),
  );
  const removed = keep ? await removeOldest(resolve(target), keep, file) : [];
  const { size } = await stat(file);
  const lines = [
    `Saved ${describeRows(contents)} to ${file} (${sizeOf(size)}).`,
    ...removed.map((old) => `Removed ${old}.`),
  ];
  if (contents.header.secretKey)
    lines.push('It holds the key to the webhook and LTI secrets. Keep it private.');
  else if (contents.rows.SealedSecret) {
    lines.push(
      'It does not hold the key to the webhook and LTI secrets: keep DOCGRADE_SECRET_KEY safe as well.',
    );
  }
  const summary = { ...summaryOf(file, contents), bytes: size, removed };
  console.log(json ? jsonLine(summary).trimEnd() : plainText(lines.join('\n')));
}

function parseKeep(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

export function backupCommand(): Command {
  return new Command('backup')
    .description('save the whole installation to one file')
    .argument('<file>', 'the file to write, or a folder in which to name it by the time')
    .option('--keep <count>', 'then remove all but the newest backups in the folder', parseKeep)
    .option('--json', 'print a summary as JSON')
    .addHelpText('after', "\nRun it with the service's settings. The service may be running or stopped.")
    .action(backUp);
}
