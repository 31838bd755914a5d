import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSettings } from '../../apps/cli/src/settings.ts';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

test.each([
  ['apps/cli/src/settings.ts', 'docs/operating.md'],
  ['packages/sandbox/src/settings.ts', 'docs/sandbox.md'],
])('every setting in %s is in %s', (source, page) => {
  const names = [...read(source).matchAll(/^ +([A-Z][A-Z\d_]+): /gm)].map(([, name]) => name);
  expect(names.length).toBeGreaterThan(10);
  const documented = new Set(read(page).match(/(?<=`)\w+(?=[`=])/g));
  expect(names.filter((name) => !documented.has(name))).toEqual([]);
});

test('the stated default of each limit is the real one', () => {
  const rows = [...read('docs/operating.md').matchAll(/^\| `(DOCGRADE_LIMIT_\w+)` +\| (\d+) +\|/gm)];
  const { limits } = readSettings({});
  expect(rows).toHaveLength(Object.keys(limits).length);
  expect(readSettings(Object.fromEntries(rows.map(([, name, value]) => [name, value]))).limits).toEqual(
    limits,
  );
});
