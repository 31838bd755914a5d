import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Part } from './surface.ts';

const ROOT = new URL('../../', import.meta.url);

/** Types leave no trace at run time, so the names are read from the source. */
function namesIn(file: URL): string[] {
  const source = readFileSync(file, 'utf8');
  const all = (pattern: RegExp) => [...source.matchAll(pattern)].map(([, found]) => found);
  return [
    ...all(/^export (?:type|interface) (\w+)/gm),
    ...all(/^export (?:type )?\{([^}]*)\}/gm).flatMap((list) => list.match(/\w+(?=\s*(,|$))/g) ?? []),
    ...all(/^export (?:type )?\* from '(\.[^']+)'/gm).flatMap((path) => namesIn(new URL(path, file))),
  ];
}

/** What the `index.ts` of each workspace exports: its functions, its other values and its types. */
export async function readExports(): Promise<Part> {
  const workspaces = ['apps', 'packages'].flatMap((parent) =>
    readdirSync(new URL(parent, ROOT)).map((name) => `${parent}/${name}`),
  );
  const part: Part = {};
  for (const workspace of workspaces) {
    const index = new URL(`${workspace}/src/index.ts`, ROOT);
    if (!existsSync(index)) continue;
    const module = await import(index.href);
    const values = Object.keys(module);
    const kinds = {
      functions: values.filter((name) => typeof module[name] === 'function'),
      values: values.filter((name) => typeof module[name] !== 'function'),
      types: namesIn(index).filter((name) => !values.includes(name)),
    };
    for (const [kind, names] of Object.entries(kinds))
      if (names.length > 0) part[`${workspace} ${kind}`] = { returns: { enum: [...new Set(names)].sort() } };
  }
  return part;
}
