import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FERRY, openClassroom, sample } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack.close());

test('insight says who is done, stuck or has not begun, and what goes wrong most', async () => {
  const { course, instructor, join, submit } = await openClassroom(stack);
  const [quick, slow, stuck, idle] = [
    await join(),
    await join(),
    await join('student', { section: 'B' }),
    await join(),
  ];
  await submit(quick, FERRY.right);
  for (const code of [FERRY.wrong, 'result = STOPS[9]', FERRY.right]) await submit(slow, code);
  for (const code of [FERRY.wrong, FERRY.wrong, FERRY.sliced]) await submit(stuck, code);
  await submit(instructor, FERRY.wrong);
  const params = { course, slug: FERRY.slug };

  expect(await instructor.call(endpoints.getExerciseInsight, { params })).toMatchObject({
    progress: { passed: 2, working: 0, stuck: 1, notBegun: 1, passRate: 2 / 3, medianAttemptsToPass: 2 },
    attemptsToPass: [
      { attempts: 1, students: 1 },
      { attempts: 3, students: 1 },
    ],
    failingExamples: [{ source: expect.stringMatching(/^result\s*$/), students: 2 }],
    wrongOutputs: [{ actual: expect.stringContaining('Gdynia'), students: 2 }],
    brokenRules: [{ rule: 'slice', students: 1 }],
    errors: [{ message: expect.stringContaining('IndexError'), students: 1 }],
    stuck: [
      {
        userId: stuck.userId,
        attempts: 3,
        verdict: 'rule_violation',
        problem: expect.stringContaining('slice'),
      },
    ],
    notBegun: [{ userId: idle.userId }],
  });
  expect(await instructor.call(endpoints.getClassInsight, { params, query: { section: 'B' } })).toMatchObject(
    {
      exercises: [{ slug: FERRY.slug, passed: 0, stuck: 1, notBegun: 0 }],
      students: [{ userId: stuck.userId, begun: 1, passed: 0 }],
      stuck: [{ userId: stuck.userId }],
      possible: 1,
    },
  );
});

const ORIGINAL = `def spread(levels):
    gap = 0
    for a in range(len(levels)):
        for b in range(a + 1, len(levels)):
            if abs(levels[a] - levels[b]) > gap:
                gap = abs(levels[a] - levels[b])
    return gap

result = spread(LEVELS)
`;
const DISGUISED = `def spread(xs):
    """My own work."""
    widest = 0  # none yet

    for i in range(len(xs)):
        for j in range(i+1,
                       len(xs)):
            # compare the two
            if abs(xs[i]-xs[j]) > widest:
                widest = abs(xs[i]-xs[j])
    return widest
result = spread(LEVELS)
`;
const INDEPENDENT = `def spread(levels):
    low, high = levels[0], levels[0]
    for level in levels[1:]:
        if level < low:
            low = level
        elif level > high:
            high = level
    return high - low

result = spread(LEVELS)
`;

test('a renamed and commented copy is paired with its original, and an independent answer is not', async () => {
  const { course, instructor, join, submit } = await openClassroom(stack, {
    'authored.py': sample('authored.py'),
  });
  const students = [await join(), await join(), await join()];
  for (const [index, code] of [ORIGINAL, DISGUISED, INDEPENDENT].entries()) {
    expect((await submit(students[index], code, { slug: 'tide-range' })).result?.verdict).toBe('passed');
  }

  const report = await instructor.call(endpoints.getSimilarity, { params: { course, slug: 'tide-range' } });

  expect(report).toMatchObject({
    compared: 3,
    pairs: [{ left: { userId: students[0].userId }, right: { userId: students[1].userId } }],
  });
  expect(report.pairs[0].similarity).toBeGreaterThan(0.9);
  expect(report.pairs[0].right.lines).toEqual(expect.arrayContaining([5, 6, 9, 10]));
  expect(report.pairs[0].right.lines).not.toContain(8);
});

test('the same short answer typed into the same starter is no pair', async () => {
  const { course, instructor, join, submit } = await openClassroom(stack);
  const params = { course, slug: FERRY.slug };
  const { starter } = await instructor.call(endpoints.getExercise, { params });
  for (const student of [await join(), await join()])
    await submit(student, starter.replace('result = ...', FERRY.right));
  expect(await instructor.call(endpoints.getSimilarity, { params })).toEqual({
    compared: 0,
    tooShort: 2,
    pairs: [],
  });
});
