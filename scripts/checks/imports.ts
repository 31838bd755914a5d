import { readdirSync, readFileSync } from 'node:fs';
import { readJson } from '../bootstrap/project.js';
import { checkImports, isTestCode } from './import-rules.ts';

type Manifest = Partial<Record<'dependencies' | 'devDependencies', Record<string, string>>>;

const listed = (path: string, kind: keyof Manifest) => Object.keys(readJson<Manifest>(path)[kind] ?? {});

function checkWorkspace(folder: string): string[] {
  const allowed = [
    ...listed(`${folder}/package.json`, 'dependencies').filter((name) => name.startsWith('@docgrade/')),
    ...listed('package.json', 'dependencies'),
    // The dashboard ships with its libraries built in, so an installation does not need them.
    ...(folder === 'apps/web' ? listed('package.json', 'devDependencies') : []),
  ];
  return readdirSync(`${folder}/src`, { recursive: true, encoding: 'utf8' })
    .map((name) => `${folder}/src/${name}`)
    .filter((path) => /\.tsx?$/.test(path) && !isTestCode(path) && !path.includes('/generated/'))
    .flatMap((path) => checkImports({ folder, allowed }, path, readFileSync(path, 'utf8')));
}

export function checkAllImports(): string[] {
  return ['packages', 'apps']
    .flatMap((parent) =>
      readdirSync(parent, { withFileTypes: true })
        .filter((entry) => entry.isDirectory())
        .map(({ name }) => `${parent}/${name}`),
    )
    .flatMap(checkWorkspace);
}
