import { endpoints } from '@docgrade/contract';
import { expect, test } from 'vitest';
import { startService } from '../../apps/cli/src/service/start-service.ts';
import { refusal } from '../support/caller.ts';
import { openIdleRoom } from './testing/idle-room.ts';

const times = <T>(count: number, make: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, index) => make(index)));

test("a person's rate holds across APIs and addresses, and spares classmates and repeated keys", async () => {
  const { stack, join, upload } = await openIdleRoom({
    DOCGRADE_LIMIT_UPLOADS_PER_MINUTE: '4',
    DOCGRADE_TRUST_PROXY: 'loopback',
  });
  const [student, classmate] = [await join(), await join()];
  const now = new Date();
  stack.setTime(now.toISOString());
  const parts = { api: true, worker: false };
  const { signal } = new AbortController();
  const second = await startService({ env: stack.env, parts, report() {}, signal, now: () => now });
  const urls = [stack.url, second.api?.url];
  const replay = () => upload(student, { headers: { 'idempotency-key': 'first' } });

  const replays = await times(6, replay);
  const burst = await times(8, (index) =>
    upload(student, { url: urls[index % 2], headers: { 'x-forwarded-for': `192.0.2.${index}` } }),
  ).finally(second.close);

  expect(new Set(replays.map(({ id }) => id)).size).toBe(1);
  expect(burst.filter(({ status }) => status !== 202)).toEqual(
    Array(5).fill({ status: 429, code: 'rate-limit', retryAfter: '60' }),
  );
  expect(await replay()).toMatchObject({ status: 202, id: replays[0]?.id });
  expect(await stack.sql('SELECT id FROM "Submission"')).toHaveLength(4);
  expect((await upload(classmate)).status).toBe(202);
  stack.setTime(new Date(now.getTime() + 60_000).toISOString());
  expect((await upload(student)).status).toBe(202);
});

test('a full queue refuses only those who have an upload in it, until it has moved', async () => {
  const { stack, join, upload } = await openIdleRoom({
    DOCGRADE_LIMIT_QUEUED_PER_PERSON: '3',
    DOCGRADE_LIMIT_QUEUED: '5',
  });
  const [first, second, third] = [await join(), await join(), await join()];

  await times(3, () => upload(first));
  expect(await upload(first)).toEqual({ status: 429, code: 'too-many-queued', retryAfter: '10' });
  await times(2, () => upload(second));
  expect(await upload(second)).toEqual({ status: 429, code: 'queue-full', retryAfter: '10' });
  expect((await upload(third)).status).toBe(202);

  await stack.startWorker();
  await expect.poll(() => stack.sql('SELECT id FROM "Job"')).toEqual([]);
  expect(await stack.sql('SELECT id FROM "Result"')).toHaveLength(6);
  expect((await upload(first)).status).toBe(202);
});

test('past the limit on waiting, an upload is acknowledged at once and a read is refused', async () => {
  const { stack, join, upload } = await openIdleRoom({ DOCGRADE_LIMIT_WAITERS: '2' });
  const [first, second, third] = [await join(), await join(), await join()];
  const tooMany = { status: 429, code: 'too-many-waiting' };
  async function fill(who: typeof first) {
    const { id } = await upload(who);
    const read = (wait: number) => who.call(endpoints.getSubmission, { params: { id }, query: { wait } });
    const both = [read(100), read(100)];
    expect(await Promise.race(both.map(refusal))).toMatchObject(tooMany);
    return { read, held: Promise.any(both) };
  }

  // One person gets half of the places.
  const waiting = [await fill(first), await fill(second)];
  const { id, status } = await upload(third, { wait: 300 });

  expect(status).toBe(202);
  const read = third.call(endpoints.getSubmission, { params: { id }, query: { wait: 100 } });
  expect(await refusal(read)).toMatchObject(tooMany);
  await stack.startWorker();
  for (const { held, read } of waiting) {
    expect(await held).toMatchObject({ status: 'graded' });
    expect(await read(100)).toMatchObject({ status: 'graded' });
  }
});
