import { pino } from 'pino';
import { expect, test } from 'vitest';
import { startChores } from './chores.ts';

test('a chore that fails is logged by name, and does not skip the next', async () => {
  const lines: unknown[] = [];
  const ran: string[] = [];
  const log = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
  const loops = startChores(log, {
    broken: { pauseMs: 60_000, run: () => Promise.reject(new Error('no such table')) },
    next: { pauseMs: 60_000, run: async () => void ran.push('next') },
    rare: { pauseMs: 120_000, run: async () => void ran.push('rare') },
  });
  await Promise.all(loops.map((loop) => loop.close()));
  expect(ran.sort()).toEqual(['next', 'rare']);
  expect(lines).toMatchObject([{ chore: 'broken', err: { message: 'no such table' } }]);
});
