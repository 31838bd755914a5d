import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { toolPath } from '../bootstrap/project.js';
import { checkAllImports } from './imports.ts';
import { checkLockfile } from './lockfile.ts';
import { checkRunner } from './python.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: 'boolean', default: false } },
});

function run(script: string, ...args: string[]): boolean {
  return spawnSync(process.execPath, [script, ...args], { stdio: 'inherit' }).status === 0;
}

function show(problems: string[]): boolean {
  for (const problem of problems) console.error(problem);
  return problems.length === 0;
}

const biomeFlags = ['--error-on-warnings', ...(values.write ? ['--write'] : [])];
const LINT = {
  biome: () => run(toolPath('@biomejs/biome', 'biome'), 'check', ...biomeFlags),
  python: () => show(checkRunner(values.write)),
  imports: () => show(checkAllImports()),
  lockfile: () => show(checkLockfile(readFileSync('package-lock.json', 'utf8'))),
};
const TYPECHECK = {
  service: () => run(toolPath('typescript', 'tsc')),
  web: () => run(toolPath('typescript', 'tsc'), '-p', 'apps/web'),
  python: () => run(toolPath('pyright'), '--warnings'),
};

const [task, ...only] = positionals;
const checks = task === 'lint' ? LINT : TYPECHECK;
const unknown = only.find((name) => !Object.hasOwn(checks, name));
if (unknown) {
  console.error(`There is no check "${unknown}". Choose from: ${Object.keys(checks).join(', ')}`);
  process.exit(2);
}
for (const [name, check] of Object.entries(checks)) {
  if (only.length > 0 && !only.includes(name)) continue;
  const passed = check();
  console.log(`${task} ${name}: ${passed ? 'ok' : 'FAILED'}`);
  if (!passed) process.exitCode = 1;
}
