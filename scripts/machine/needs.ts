import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../bootstrap/project.js';
import { SERVICES, type Service } from './variables.ts';

/** It names every service, and uses none. */
const GATEWAY = 'test/support/services.ts';

/** The files, and all that they import by a relative path. */
async function listImported(files: string[]): Promise<string[]> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: files,
    outdir: 'unwritten',
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    logLevel: 'silent',
  });
  return Object.keys(metafile.inputs);
}

/** What these test files can ask for: each `services.NAME` in them or in their helpers. */
export async function findNeeds(files: string[]): Promise<Service[]> {
  // A file that does not compile is for vitest to report.
  const imported = await listImported(files).catch(() => null);
  if (!imported) return SERVICES;
  if (!imported.includes(GATEWAY)) return [];
  const sources = await Promise.all(
    imported.filter((path) => path !== GATEWAY).map((path) => readFile(join(ROOT, path), 'utf8')),
  );
  // Bubblewrap is the sandbox of every test that names none, and has nothing to start.
  return SERVICES.filter(
    (service) => service === 'bubblewrap' || sources.some((source) => source.includes(`services.${service}`)),
  );
}
