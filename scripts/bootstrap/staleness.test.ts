import { mkdirSync, mkdtempSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fingerprint } from './fingerprint.js';
import { isInstalled } from './install.js';

test.each([
  ['an edit', true, (src) => writeFileSync(join(src, 'a.ts'), '2')],
  ['a new file', true, (src) => writeFileSync(join(src, 'b.ts'), '')],
  ['a rename', true, (src) => renameSync(join(src, 'a.ts'), join(src, 'b.ts'))],
  ['a removal', true, (src) => rmSync(join(src, 'a.ts'))],
  ['a new date', false, (src) => utimesSync(join(src, 'a.ts'), 1, 1)],
  ['a new test', false, (src) => writeFileSync(join(src, 'a.test.ts'), '')],
])('%s calls for a build: %s', (_, expected, change) => {
  const root = mkdtempSync(join(tmpdir(), 'docgrade-fingerprint-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'app/src'), { recursive: true });
  writeFileSync(join(root, 'app/src/a.ts'), '1');
  const before = fingerprint(root, ['app']);
  change(join(root, 'app/src'));
  expect(fingerprint(root, ['app']) !== before).toBe(expected);
});

test.each([
  ["only another platform's package is absent", true, { a: { version: '1' } }],
  ['a package is absent', false, {}],
  ['a package has another version', false, { a: { version: '0' } }],
  ['an optional package has another version', false, { a: { version: '1' }, b: { version: '0' } }],
])('when %s, the packages count as installed: %s', (_, expected, packages) => {
  const wanted = { packages: { '': {}, a: { version: '1' }, b: { version: '1', optional: true } } };
  expect(isInstalled(wanted, { packages })).toBe(expected);
});
