import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Integrations, openStore, restoreBackup, verifyBackup } from '@docgrade/course';
import { Command, Option } from 'commander';
import { packagePath } from '../package-root.ts';
import { findText, writePrivateFile } from '../postgres/private-file.ts';
import { Closer } from '../service/closer.ts';
import { EXAMPLE } from '../service/example-course.ts';
import { createLog } from '../service/log.ts';
import { secretKeySource } from '../service/secret-key.ts';
import { readSettings, type Settings } from '../settings.ts';
import { jsonLine, plainText } from '../terminal/index.ts';
import { describeRows, onDatabase, summaryOf, watching } from './backup.ts';

interface Options {
  replace?: boolean;
  check?: boolean;
  json?: boolean;
}

const migrationsDir = packagePath('prisma', 'migrations');

/** A key that was there before is kept beside it, as other backups may need that one. */
async function installKey(key: string, { dataDir }: Settings): Promise<void> {
  const file = join(dataDir, 'secret-key');
  const earlier = await findText(file);
  if (earlier?.trim() === key) return;
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  if (earlier) await writePrivateFile(`${file}.replaced-${Date.now()}`, earlier);
  await writePrivateFile(file, `${key}\n`);
}

async function lacksKey(databaseUrl: string, settings: Settings): Promise<boolean> {
  const closer = new Closer();
  try {
    const store = closer.add(await openStore({ databaseUrl, migrationsDir, log: createLog(settings) }));
    const integrations = closer.add(new Integrations(store, { allow: '', key: secretKeySource(settings) }));
    return (await integrations.findKeyProblem()) !== null;
  } finally {
    await closer.close();
  }
}

/** The data is restored by now, so whatever goes wrong here is a warning. */
async function settleKey(databaseUrl: string, key: string | null, settings: Settings): Promise<string[]> {
  const source = key
    ? 'the `secretKey` that `gzip -dc FILE | head -n 1` shows for this backup'
    : 'the key of the installation that was backed up';
  const warning = `Webhooks and LTI will not work until DOCGRADE_SECRET_KEY is set to ${source}. Grading does.`;
  try {
    if (key && !settings.secretKey) await installKey(key, settings);
    return (await lacksKey(databaseUrl, settings)) ? [warning] : [];
  } catch (error) {
    return [`The secret key could not be put in place (${(error as Error).message}). ${warning}`];
  }
}

async function restore(target: string, { replace = false, check, json }: Options): Promise<void> {
  const file = resolve(target);
  const { summary, lines } = await watching(async (watch) => {
    const contents = await verifyBackup({ file, migrationsDir }, watch);
    const what = `${describeRows(contents)}, as of ${contents.header.createdAt}`;
    if (check) return { summary: summaryOf(file, contents), lines: [`${file} is sound. It holds ${what}.`] };

    const settings = readSettings(process.env);
    return onDatabase(settings, async (databaseUrl) => {
      const options = { databaseUrl, file, migrationsDir, replace, exampleCourse: EXAMPLE.course };
      const { migrated, skipped, ...restored } = await restoreBackup(options, watch);
      const warnings = [
        ...skipped.map((table) => `The backup's table ${table} is not docgrade's, and was not restored.`),
        ...(restored.rows.SealedSecret
          ? await settleKey(databaseUrl, restored.header.secretKey, settings)
          : []),
      ];
      const where = settings.databaseUrl ? 'DATABASE_URL' : `the embedded database in ${settings.dataDir}`;
      return {
        summary: { ...summaryOf(file, restored), migrated, warnings },
        lines: [`Restored ${what}, into ${where}.`, ...warnings.map((warning) => `Warning: ${warning}`)],
      };
    });
  });
  console.log(json ? jsonLine(summary).trimEnd() : plainText(lines.join('\n')));
}

export function restoreCommand(): Command {
  return new Command('restore')
    .description('replace the installation with a backup, all or nothing')
    .argument('<file>', 'a file that `docgrade backup` wrote')
    .option('--replace', 'discard the data that the database holds')
    .addOption(new Option('--check', 'only verify the file, which needs no database').conflicts('replace'))
    .option('--json', 'print a summary as JSON')
    .addHelpText(
      'after',
      "\nRun it with the service's settings. A service that is running carries on with the restored data.",
    )
    .action(restore);
}
