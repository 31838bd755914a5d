import { buffer } from 'node:stream/consumers';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeZip } from './write-zip.ts';

const roundTrip = async (paths) =>
  unzipSync(await buffer(writeZip(paths.map((path) => ({ path, bytes: Buffer.from(path) })))));

test('paths stay inside the folder, suit Windows and never collide', async () => {
  const files = await roundTrip([
    '../../a.py',
    '/A.py',
    'C:\\x\\nul.py',
    'Zoë/b?.py',
    '..',
    'dir. /c',
    `${'é'.repeat(300)}.py`,
  ]);
  expect(Object.keys(files)).toEqual([
    'a.py',
    'A-2.py',
    'C_/x/_nul.py',
    'Zoë/b_.py',
    '_',
    'dir._/c',
    `${'é'.repeat(98)}.py`,
  ]);
  expect(strFromU8(files['A-2.py'])).toBe('/A.py');
});

test('no entries give an empty archive', async () => {
  expect(await roundTrip([])).toEqual({});
});
