import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(new URL('../..', import.meta.url)));

/**
 * @template T
 * @param {string} path from the project's root
 * @returns {T}
 */
export function readJson(path) {
  return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
}

/**
 * The script behind an installed package's command.
 * @param {string} name the package
 * @param {string} [command]
 */
export function toolPath(name, command = name) {
  /** @type {{bin: string | Record<string, string>}} */
  const { bin } = readJson(join('node_modules', name, 'package.json'));
  return join(ROOT, 'node_modules', name, typeof bin === 'string' ? bin : String(bin[command]));
}

/**
 * Runs one step of the set-up, and shows its output only when it fails. Progress goes to stderr,
 * because `npm pack --json` owns stdout.
 * @param {string} title
 * @param {string[]} commandLine
 * @param {NodeJS.ProcessEnv} env
 */
export function runStep(title, [command = '', ...args], env) {
  process.stderr.write(`${title} ... `);
  const began = performance.now();
  const result = spawnSync(command, args, { cwd: ROOT, env, encoding: 'utf8', maxBuffer: 2 ** 26 });
  if (result.status !== 0) {
    const output = result.error?.message ?? `${result.stdout}${result.stderr}`.trim();
    throw new Error(`failed (${result.signal ?? result.status}).\n${output}`);
  }
  process.stderr.write(`done in ${((performance.now() - began) / 1000).toFixed(1)} s\n`);
}
