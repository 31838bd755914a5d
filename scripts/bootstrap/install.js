import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, readJson, runStep } from './project.js';

/** @typedef {{packages: Record<string, {version?: string, optional?: boolean}>}} Lockfile */

// npm's own record of what it installed. It is written last, so an interrupted first install has none.
const INSTALLED = 'node_modules/.package-lock.json';

/**
 * @param {Lockfile} wanted
 * @param {Lockfile} installed
 */
export function isInstalled(wanted, installed) {
  return Object.entries(wanted.packages).every(([path, { version, optional }]) => {
    const found = installed.packages[path];
    return found ? found.version === version : path === '' || optional;
  });
}

export function ensureInstalled() {
  const updating = existsSync(join(ROOT, INSTALLED));
  if (updating && isInstalled(readJson('package-lock.json'), readJson(INSTALLED))) return;
  // Spelled out, because npm passes its own settings down to scripts, and NODE_ENV=production omits the build tools.
  const where = ['--global=false', '--location=project', '--dry-run=false', `--prefix=${ROOT}`];
  const what = ['--include=dev', '--include=optional', '--ignore-scripts', '--prefer-offline', '--no-audit'];
  const how = updating ? ['install', '--no-save'] : ['ci'];
  runStep('Installing packages', ['npm', ...how, ...where, ...what], process.env);
}
