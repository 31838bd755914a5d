import { describe, expect, test } from 'vitest';
import { checkImports } from './import-rules.ts';
import { checkLockfile } from './lockfile.ts';
import { checkPython } from './python.ts';

describe('the import check', () => {
  const allowed = ['@docgrade/contract', 'zod', 'dockerode', '@prisma/client'];
  const check = (folder: string, source: string) =>
    checkImports({ folder, allowed }, `${folder}/src/a.ts`, source);

  test.each([
    ["import { a } from '@docgrade/course';", 'does not allow it'],
    ["import type { A } from '@docgrade/course';", 'does not allow it'],
    ["export * from '@docgrade/course';", 'does not allow it'],
    ["export { a } from '@docgrade/course';", 'does not allow it'],
    ["const load = () => import('@docgrade/course');", 'does not allow it'],
    ["type A = import('@docgrade/course').A;", 'does not allow it'],
    ["import '@docgrade/contract/src/index.ts';", 'by its name alone'],
    ["import '../../course/src/generated/client.ts';", 'outside packages/grader'],
    ["import './testing/fake.ts';", 'test code'],
    ["import '@prisma/client/runtime/client';", 'only packages/course'],
    ["import Docker from 'dockerode';", 'only packages/sandbox'],
    ["import 'vitest';", 'not among the dependencies'],
  ])('refuses %s', (source, fault) => {
    expect(check('packages/grader', source)).toEqual([expect.stringContaining(fault)]);
  });

  test('accepts what is allowed, and imports that are only text', () => {
    const source = `import 'node:fs'; import 'zod/mini'; import './b.ts'; import '@docgrade/contract';
      import 'dockerode'; const text = "import 'vitest'";`;
    expect(check('packages/sandbox', source)).toEqual([]);
  });
});

test('the lockfile check refuses a registry and accepts a workspace', () => {
  const packages = { a: { resolved: 'https://example.org/a.tgz' }, b: { resolved: 'packages/b' }, c: {} };
  expect(checkLockfile(JSON.stringify({ packages }))).toEqual([expect.stringContaining('a names a host')]);
});

test.each([
  ['an unused import', 'import os\n', 'F401'],
  ['syntax that Python 3.9 lacks', 'match 1:\n    case 1:\n        pass\n', '3.9'],
  ['bad formatting', "x = 'a'\n", 'not formatted'],
])('the Python check refuses %s', (_, source, fault) => {
  expect(checkPython('a.py', source)).toEqual([expect.stringContaining(fault)]);
});
