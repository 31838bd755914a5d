import { closeSync, fstatSync, openSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Account } from './account.ts';
import { spawnTied, type TiedProcess } from './tied-process.ts';

export interface Toolset {
  bin: string;
  account: Account | undefined;
  log: string;
}

export interface Program extends TiedProcess {
  /** The last lines that the program logged. */
  lastWords(): Promise<string>;
}

/** Shows in the title of each process of a cluster. A copy of the folder gets another name. */
export function clusterName(cluster: string): string {
  const { dev, ino } = statSync(cluster, { bigint: true });
  return `docgrade-${dev}-${ino}`;
}

export function launch(tools: Toolset, cluster: string, name: string, args: string[], input = ''): Program {
  // The folder is entered before root is given up, so the account needs no right to the folders above it.
  const PGDATA = tools.account && process.platform === 'linux' ? '/proc/self/cwd' : cluster;
  const log = openSync(tools.log, 'a', 0o600);
  const start = fstatSync(log).size;
  const lastWords = async () => {
    const logged = await text((await open(tools.log)).createReadStream({ start }));
    return logged.trim().split('\n').slice(-8).join('\n');
  };
  try {
    const started = spawnTied(join(tools.bin, name), args, {
      ...tools.account,
      cwd: cluster,
      env: { PGDATA, LC_ALL: 'C', TZ: 'UTC' },
      stdio: ['pipe', 'ignore', log],
    });
    // A program that exits without reading its input is reported through `ended`.
    started.child.stdin?.on('error', () => {}).end(input);
    return { ...started, lastWords };
  } finally {
    closeSync(log);
  }
}

export async function failureOf(program: Program, what: string): Promise<Error> {
  const status = await program.ended;
  return new Error(
    `The embedded PostgreSQL could not ${what} (status: ${status}).\n${await program.lastWords()}`,
  );
}
