import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineQueue } from './line-queue.ts';

test('lines come out whole wherever the bytes were cut, and an unfinished one stays in', () => {
  const line = fc.string({ unit: 'grapheme' }).filter((text) => !text.includes('\n'));
  const property = fc.property(fc.array(line), fc.integer({ min: 1, max: 9 }), (lines, size) => {
    const bytes = Buffer.from(`${lines.map((text) => `${text}\n`).join('')}unfinished`);
    const queue = new LineQueue();
    const read: string[] = [];
    for (let start = 0; start < bytes.length; start += size) {
      queue.push(bytes.subarray(start, start + size));
      for (let text = queue.shift(); text !== undefined; text = queue.shift()) read.push(text);
    }
    expect(read).toEqual(lines);
  });
  fc.assert(property, { seed: 1 });
});
