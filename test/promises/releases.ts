import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Surface } from './surface.ts';

const FOLDER = fileURLToPath(new URL('../fixtures/releases', import.meta.url));

export const FIRST_RELEASE = '0.1.0+1982b0c';

export const listReleases = () => readdirSync(FOLDER);

export function readRelease(release: string): Surface {
  return Object.fromEntries(
    readdirSync(join(FOLDER, release)).map((file) => [
      basename(file, '.json'),
      JSON.parse(readFileSync(join(FOLDER, release, file), 'utf8')),
    ]),
  );
}

/** A file for each part, and a line for each of its entries. */
export function writeRelease(release: string, surface: Surface): void {
  mkdirSync(join(FOLDER, release), { recursive: true });
  for (const [part, entries] of Object.entries(surface)) {
    const lines = Object.entries(entries).map(
      ([name, entry]) => `${JSON.stringify(name)}: ${JSON.stringify(entry)}`,
    );
    writeFileSync(join(FOLDER, release, `${part}.json`), `{\n${lines.join(',\n')}\n}\n`, { flag: 'wx' });
  }
}
