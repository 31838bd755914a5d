import { expect, test } from 'vitest';
import { openIdleRoom } from './testing/idle-room.ts';

test('by default, 1,000 uploads of one person over 100 connections are all accepted', async () => {
  const { stack, join, upload } = await openIdleRoom();
  const student = await join();

  const statuses = new Set<number>();
  async function sendTen(): Promise<void> {
    for (let count = 0; count < 10; count++) statuses.add((await upload(student)).status);
  }
  await Promise.all(Array.from({ length: 100 }, sendTen));

  expect([...statuses]).toEqual([202]);
  expect(await stack.sql('SELECT id FROM "Job"')).toHaveLength(1000);
});
