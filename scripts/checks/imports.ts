import { readdirSync, readFileSync } from 'node:fs';
import { readJson } from '../bootstrap/project.js';
import { checkImports, isTestCode } from './import-rules.ts';
import { COURSE, checkLayers } from './layers.ts';

type Manifest = Partial<Record<'dependencies' | 'devDependencies', Record<string, string>>>;

const listed = (path: string, kind: keyof Manifest) => Object.keys(readJson<Manifest>(path)[kind] ?? {});

function readSources(folder: string): Map<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (name) => /\.tsx?$/.test(name) && !isTestCode(`/${name}`) && !name.startsWith('generated/'),
  );
  return new Map(names.map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]));
}

function checkWorkspace(folder: string): string[] {
  const allowed = [
    ...listed(`${folder}/package.json`, 'dependencies').filter((name) => name.startsWith('@docgrade/')),
    ...listed('package.json', 'dependencies'),
    // The dashboard ships with its libraries built in, so an installation does not need them.
    ...(folder === 'apps/web' ? listed('package.json', 'devDependencies') : []),
  ];
  return [...readSources(`${folder}/src`)].flatMap(([name, source]) =>
    checkImports({ folder, allowed }, `${folder}/src/${name}`, source),
  );
}

export function checkAllImports(): string[] {
  return ['packages', 'apps']
    .flatMap((parent) =>
      readdirSync(parent, { withFileTypes: true })
        .filter((entry) => entry.isDirectory())
        .map(({ name }) => `${parent}/${name}`),
    )
    .flatMap(checkWorkspace)
    .concat(checkLayers(readSources(COURSE)));
}
