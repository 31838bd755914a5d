import { createOperatorLink, openStore } from '@docgrade/course';
import { Command } from 'commander';
import { packagePath } from '../package-root.ts';
import { Closer } from '../service/closer.ts';
import { openDatabase } from '../service/database.ts';
import { createLog } from '../service/log.ts';
import { readSettings, type Settings } from '../settings.ts';
import { jsonLine, plainText } from '../terminal/index.ts';

function publicUrlOf({ publicUrl, host, port }: Settings): string {
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  return publicUrl ?? `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

async function resetPassword(account: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const settings = readSettings(process.env);
  const closer = new Closer();
  try {
    const database = closer.add(
      await openDatabase(settings, { join: true, report: (line) => console.error(line) }),
    );
    // No job is queued here, so Redis need not be up.
    const store = closer.add(
      await openStore({
        databaseUrl: database.url,
        migrationsDir: packagePath('prisma', 'migrations'),
        log: createLog(settings),
      }),
    );
    const link = await createOperatorLink(store, account, publicUrlOf(settings));
    const lines = [
      `While docgrade runs, open this link to set the password of ${link.name} (${link.email ?? link.login}):`,
      link.url,
      `It works once, until ${link.expiresAt}.`,
    ];
    console.log(json ? jsonLine(link).trimEnd() : plainText(lines.join('\n')));
  } finally {
    await closer.close();
  }
}

export function resetPasswordCommand(): Command {
  return new Command('reset-password')
    .description("print a link that sets the admin's password, or another account's")
    .argument('[account]', 'an email or a login (default: the first admin)')
    .option('--json', 'print the link as JSON')
    .addHelpText('after', "\nRun it with the service's settings. The service may be running or stopped.")
    .action(resetPassword);
}
