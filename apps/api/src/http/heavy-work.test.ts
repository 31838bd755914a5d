import { expect, test } from 'vitest';
import { createHeavyLine } from './heavy-work.ts';

const fileOf = (megabytes: number) => [{ bytes: new Uint8Array(megabytes * 2 ** 20) }];

test('other work gets the event loop between two heavy reads, even after one that fails', async () => {
  const inTurn = createHeavyLine();
  const order: string[] = [];

  const first = inTurn([], async () => {
    setTimeout(() => order.push('upload'));
    order.push('first');
    throw new Error('unreadable');
  });
  const second = inTurn([], async () => order.push('second'));

  await expect(first).rejects.toThrow('unreadable');
  await second;
  expect(order).toEqual(['first', 'upload', 'second']);
});

test('files that would overfill the line are refused until it has moved', async () => {
  const inTurn = createHeavyLine();
  const first = inTurn(fileOf(100), async () => 'read');

  await expect(inTurn(fileOf(30), async () => 'read')).rejects.toMatchObject({
    status: 429,
    retryAfterSeconds: 10,
  });
  await first;
  expect(await inTurn(fileOf(30), async () => 'read')).toBe('read');
});
