import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import type { Caller } from '../../support/caller.ts';
import { FERRY } from '../../support/classroom.ts';
import { PATIENTLY } from './form.ts';
import { heldUpload } from './held-upload.ts';
import type { Installation } from './installation.ts';

const MOST_UPLOADS = 400;
const HANG_MS = 60_000;
const PAUSE_MS = 200;

export interface Sent {
  id: string;
  userId: string;
  verdict: 'passed' | 'failed' | 'error';
}

export type Traffic = Awaited<ReturnType<typeof startTraffic>>;

/** Code that stays in its sandbox for a while, so that a worker always has some in hand. */
export const slowly = (code: string, seconds: number) => `import time\ntime.sleep(${seconds})\n${code}`;

/** Three students upload without a break, in turn to each API. As our clients do, they repeat a key until it is acknowledged. */
export async function startTraffic(site: Installation) {
  const room = await site.openRoom();
  const students = [await room.join(), await room.join(), await room.join()];
  const guest = await room.join();
  const acknowledged: Sent[] = [];
  /** The status of each answer, or what went wrong in its place. */
  const answers: (number | 'no connection' | 'hung' | '503 without Retry-After')[] = [];
  let stopping = false;
  let abandoned = false;

  function post(url: string, { token }: Caller, code: string, wait: number, key = randomUUID()) {
    return fetch(`${url}/api/v1/courses/${room.course}/exercises/${FERRY.slug}/submissions?wait=${wait}`, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${token}`,
        'content-type': 'application/json',
        'idempotency-key': key,
      },
      body: JSON.stringify({ code: `${code}# ${key}\n` }),
      signal: AbortSignal.timeout(HANG_MS),
    });
  }

  async function send(who: Caller, code: string, verdict: Sent['verdict'], wait: number): Promise<string> {
    for (const key = randomUUID(); !abandoned; await sleep(PAUSE_MS)) {
      try {
        const apis = site.running('api');
        const response = await post(apis[answers.length % apis.length]?.url ?? '', who, code, wait, key);
        const { id } = (await response.json()) as { id: string };
        const isBare = response.status === 503 && !response.headers.has('retry-after');
        answers.push(isBare ? '503 without Retry-After' : response.status);
        if (!response.ok) continue;
        acknowledged.push({ id, userId: who.userId, verdict });
        return id;
      } catch (error) {
        answers.push((error as Error).name === 'TimeoutError' ? 'hung' : 'no connection');
      }
    }
    return '';
  }

  const loops = students.map(async (student, index) => {
    for (let count = 0; !stopping && acknowledged.length < MOST_UPLOADS; count++) {
      // The first student is never right, so that a score can also be too high.
      const isRight = index > 0 && count % 3 === 1;
      const code = slowly(isRight ? FERRY.right : FERRY.half, 0.3);
      await send(student, code, isRight ? 'passed' : 'failed', 2);
    }
  });
  onTestFinished(() => {
    [stopping, abandoned] = [true, true];
  });
  /** Waits until some new uploads have been taken and graded. */
  async function flowing(): Promise<void> {
    const before = acknowledged.length;
    await expect.poll(() => acknowledged.length, PATIENTLY).toBeGreaterThan(before + 2);
    const ids = acknowledged.slice(before).map(({ id }) => id);
    await expect
      .poll(() => site.sql('SELECT id FROM "Job" WHERE id = ANY($1)', [ids]), PATIENTLY)
      .toEqual([]);
  }
  await flowing();

  return {
    room,
    guest,
    acknowledged,
    answers,
    flowing,
    /** One try by a fourth student, whose outcome the test judges itself. */
    post: (url: string, code: string, wait = 0) => post(url, guest, code, wait),
    /** One more upload among the others, by the fourth student. */
    send: (code: string, verdict: Sent['verdict']) => send(guest, code, verdict, 0),
    /** The same, with code that is in its sandbox when this returns, and stays there until it is released. */
    async hold(verdict: Sent['verdict'] = 'passed') {
      const held = heldUpload();
      const id = await send(guest, held.code, verdict, 0);
      await held.untilRunning();
      return { ...held, id };
    },
    async stop() {
      stopping = true;
      await Promise.all(loops);
    },
  };
}
