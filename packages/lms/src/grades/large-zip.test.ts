import { buffer } from 'node:stream/consumers';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { writeZip } from './write-zip.ts';

test('more than 65,535 entries are all listed', async () => {
  const entries = Array.from({ length: 65_540 }, (_, at) => ({
    path: `${at}.py`,
    bytes: Buffer.from(`${at}`),
  }));
  expect(Object.keys(unzipSync(await buffer(writeZip(entries))))).toHaveLength(65_540);
});
