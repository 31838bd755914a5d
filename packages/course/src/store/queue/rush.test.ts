import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Rush } from './rush.ts';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'performance'] }));
afterEach(() => void vi.useRealTimers());

const uploads = (userOf: (index: number) => string) =>
  Array.from({ length: 50 }, (_, index) => ({ userId: userOf(index) }));

async function delayOf(rush: Rush): Promise<number> {
  const start = performance.now();
  const ended = rush.giveWay().then(() => performance.now() - start);
  await vi.advanceTimersByTimeAsync(5_000);
  return ended;
}

test("a crowd's uploads delay grading briefly, and one person's flood does not", async () => {
  const rush = new Rush();
  rush.note(uploads(() => 'flooder'));
  expect(await delayOf(rush)).toBe(0);
  rush.note(uploads(String));
  expect(await delayOf(rush)).toBe(400);
});

test('a rush that never ends still lets grading go on', async () => {
  const rush = new Rush();
  rush.note(uploads(String));
  setInterval(() => rush.note(uploads(String)), 100);
  expect(await delayOf(rush)).toBe(2_000);
});
