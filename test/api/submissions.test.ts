import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { refusal } from '../support/caller.ts';
import { FERRY, openClassroom, sample } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack({ DOCGRADE_LIMIT_SCRATCH_RUNS_PER_MINUTE: '2' });
});
afterAll(() => stack.close());

test('a repeated Idempotency-Key makes one submission, even when the repeats race', async () => {
  const { course, join } = await openClassroom(stack);
  const student = await join();
  const params = { course, slug: FERRY.slug };
  const send = (code: string) =>
    student.call(endpoints.submit, { params, body: { code }, headers: { 'Idempotency-Key': 'k' } });

  const answers = await Promise.all(Array.from({ length: 8 }, () => send(FERRY.right)));

  expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
  expect((await student.call(endpoints.listSubmissions, { params })).items).toHaveLength(1);
  expect(await refusal(send(FERRY.wrong))).toMatchObject({ status: 409, code: 'idempotency-key-reused' });
});

test('attempts are listed newest first, a page at a time, and their code can be read back', async () => {
  const { course, join, submit } = await openClassroom(stack);
  const student = await join();
  const first = await submit(student, FERRY.wrong);
  await submit(student, FERRY.sliced);
  await submit(student, FERRY.right);
  const params = { course, slug: FERRY.slug };

  const page = await student.call(endpoints.listSubmissions, { params, query: { limit: 2 } });
  const rest = await student.call(endpoints.listSubmissions, {
    params,
    query: { limit: 2, cursor: page.nextCursor ?? '' },
  });

  expect([...page.items, ...rest.items].map(({ attempt, result }) => [attempt, result?.verdict])).toEqual([
    [3, 'passed'],
    [2, 'rule_violation'],
    [1, 'failed'],
  ]);
  expect(rest.nextCursor).toBeNull();
  expect(await student.call(endpoints.getSubmissionDetails, { params: { id: first.id } })).toMatchObject({
    code: FERRY.wrong,
    history: [{ version: 1, verdict: 'failed', current: true }],
  });
});

test('no answer to a student holds the reference, a hidden test or a variant, though staff see them', async () => {
  const { course, chapter, join, submit, instructor } = await openClassroom(stack, {
    'authored.py': sample('authored.py'),
  });
  const student = await join();
  const code =
    'def spread(levels):\n    for level in levels:\n        pass\n    return {3: 6, 4: 170}.get(len(levels), -1)\nresult = spread(LEVELS)\n';
  const { id, result } = await submit(student, code, { slug: 'tide-range' });
  const exercise = `/courses/${course}/exercises/tide-range`;
  const paths = [
    `/courses/${course}/chapters`,
    `/courses/${course}/chapters/${chapter}`,
    exercise,
    `${exercise}/starter`,
    `${exercise}/submissions`,
    `/submissions/${id}/details`,
  ];
  const secrets = ['high - low', '[-5, -2]', '[5, 1, 8]'];

  expect(result?.tests.some((check) => check.hidden && !check.passed)).toBe(true);
  for (const path of paths) {
    const response = await student.fetch(path);
    const text = await response.text();
    expect([path, response.status, secrets.filter((secret) => text.includes(secret))]).toEqual([
      path,
      200,
      [],
    ]);
  }
  const authoring = await (await instructor.fetch(`${exercise}/authoring`)).text();
  expect(secrets.filter((secret) => authoring.includes(secret))).toEqual(secrets);
  expect(await (await instructor.fetch(`/submissions/${id}/details`)).text()).toContain('[-5, -2]');
});

test('output with a NUL and half a surrogate pair is graded and stored', async () => {
  const { join, submit } = await openClassroom(stack);
  const { result } = await submit(await join(), "print('a\\0b')\nraise ValueError('\\0\\ud800')\n");
  expect(result?.verdict).toBe('crashed');
});

test('a scratch run times and disassembles two expressions, makes no submission, and is rate-limited', async () => {
  const { join } = await openClassroom(stack, {});
  const [student, other] = [await join(), await join()];
  const body = {
    code: 'values = list(range(100))\nprint(len(values))',
    expressions: ['values[-1]', 'values[99]'],
    time: true,
    bytecode: true,
  };

  const run = await student.call(endpoints.runScratch, { body });

  expect(run.output).toBe('100\n');
  for (const expression of run.expressions) {
    expect(expression).toMatchObject({ value: '99', bytecode: expect.stringContaining('LOAD_') });
    expect(expression.timing?.nanoseconds).toBeGreaterThan(0);
  }
  expect(run.expressions).toHaveLength(2);
  expect(await stack.sql('SELECT id FROM "Submission" WHERE "userId" = $1', [student.userId])).toEqual([]);
  expect(
    await refusal(student.call(endpoints.runScratch, { body: { code: '1', runtime: 'absent' } })),
  ).toMatchObject({ code: 'unknown-runtime' });
  expect(await refusal(student.call(endpoints.runScratch, { body: { code: '1' } }))).toMatchObject({
    status: 429,
  });
  expect((await other.call(endpoints.runScratch, { body: { code: '1 + 1' } })).output).toBe('2\n');
});
