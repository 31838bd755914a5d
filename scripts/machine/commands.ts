import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

const SEARCH_PATH = [process.env.PATH, '/usr/sbin', '/sbin'].join(delimiter);

export const isRoot = process.getuid?.() === 0;

export function findCommand(...names: string[]): string | undefined {
  const folders = SEARCH_PATH.split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/** Resolves with what the command printed. A failure carries its error output. */
export async function capture(command: string, args: string[]): Promise<string> {
  const env = { ...process.env, PATH: SEARCH_PATH, DEBIAN_FRONTEND: 'noninteractive' };
  const running = promisify(execFile)(command, args, { env, maxBuffer: 2 ** 26 });
  running.child.stdin?.end();
  return (await running).stdout;
}
