import { afterEach, expect, test, vi } from 'vitest';
import { createLog } from './log.ts';

function capture() {
  const lines: string[] = [];
  return { lines, log: createLog({ logLevel: 'info' }, { write: (line) => lines.push(line) }) };
}
afterEach(() => vi.useRealTimers());

test('an error is logged without what drivers attach to it, and without a connection string', () => {
  const { lines, log } = capture();
  const cause = new Error(
    'No answer from postgresql://user:SECRET@db/grades or https://me:SECRET@example.org/',
  );
  const attached = { code: 'ECONNRESET', client: { password: 'SECRET' }, command: { args: ['SECRET'] } };
  const prisma = Object.assign(new Error('Invalid call:\n{ code: "SECRET" }\n\nArgument `id` is missing.'), {
    name: 'PrismaClientValidationError',
  });

  log.error({ err: Object.assign(new Error('Lost', { cause }), attached) }, 'one');
  log.error({ err: prisma }, 'two');

  expect(lines.join()).not.toContain('SECRET');
  expect(lines.map((line) => JSON.parse(line).err)).toMatchObject([
    {
      code: 'ECONNRESET',
      stack: expect.stringContaining('log.test.ts'),
      cause: { message: expect.stringContaining('No answer') },
    },
    { message: 'Argument `id` is missing.' },
  ]);
});

test('a repeated warning is written twice a minute with its count, and an error every time', () => {
  vi.useFakeTimers();
  const { lines, log } = capture();

  for (let second = 0; second <= 30; second++) {
    log.child({ second }).warn({ err: new Error('refused') }, 'down');
    vi.advanceTimersByTime(1000);
  }
  for (const jobId of [1, 2]) log.error({ jobId }, 'failed');

  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { level: 'warn', second: 0 },
    { level: 'warn', second: 30, repeats: 29 },
    { level: 'error', jobId: 1 },
    { level: 'error', jobId: 2 },
  ]);
});
