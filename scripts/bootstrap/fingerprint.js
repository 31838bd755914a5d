import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const NO_INPUT = /^(node_modules|testing|\..*|.*\.test\.tsx?)$/;

/**
 * Changes when a file at or under the paths is edited, added, renamed or removed. Tests do not count.
 * It reads contents, because a checkout or a copy changes the times of files.
 * @param {string} root
 * @param {string[]} paths
 */
export function fingerprint(root, paths) {
  const hash = createHash('sha256');
  /** @param {string} path */
  function add(path) {
    const file = join(root, path);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile()) hash.update(`${path}\0${stats.size}\0`).update(readFileSync(file));
    if (!stats?.isDirectory()) return;
    for (const name of readdirSync(file).sort()) if (!NO_INPUT.test(name)) add(join(path, name));
  }
  for (const path of paths) add(path);
  return hash.digest('hex');
}
