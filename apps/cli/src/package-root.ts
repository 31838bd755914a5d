import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'docker', 'runner'))) return folder;
  if (dirname(folder) === folder) throw new Error('This docgrade package is incomplete. Install it again.');
  return findRoot(dirname(folder));
}

/** A path among the files that ship with docgrade, from the source tree and from the bundle alike. */
export function packagePath(...parts: string[]): string {
  return join(findRoot(dirname(fileURLToPath(import.meta.url))), ...parts);
}
