import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findPythons } from './find-python.ts';

test('CPythons of the PATH, pyenv and uv come newest first, without shims, previews or old ones', () => {
  const home = mkdtempSync(join(tmpdir(), 'docgrade-pythons-'));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const wanted = [
    '.local/share/uv/python/cpython-3.13.2-linux-x86_64-gnu/bin/python3',
    '.pyenv/versions/3.12.10/bin/python3',
    '.pyenv/versions/3.12.9/bin/python3',
    'bin/python3.11',
    '.pyenv/versions/3.9.1/bin/python3',
  ].map((path) => join(home, path));
  const unwanted = [
    '.pyenv/shims/python3.14',
    '.pyenv/versions/3.15.0a1/bin/python3',
    '.pyenv/versions/pypy3.10-7.3.15/bin/python3',
    'bin/python3.8',
    'bin/python3.14-config',
  ].map((path) => join(home, path));
  for (const path of [...wanted, ...unwanted]) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '');
  }
  expect(findPythons({ HOME: home, PATH: `${home}/.pyenv/shims:${home}/bin:${home}/absent` })).toEqual(
    wanted,
  );
});
