import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * The script behind an installed package's command.
 * @param {string} name the package
 * @param {string} [command]
 */
export function toolPath(name, command = name) {
  const folder = join(ROOT, 'node_modules', name);
  /** @type {{bin: string | Record<string, string>}} */
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : String(bin[command]));
}
