import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { refusal } from '../support/caller.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { openPairRoom, PAIR } from '../support/two-questions.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack.close());

const weighing = (last: number, double: number) => [
  { name: 'last', weight: last },
  { name: 'double', weight: double },
];

test("staff's weights decide the score, outlast a re-import and can be taken back", async () => {
  const { instructor, student, params, handIn, importFiles } = await openPairRoom(stack);
  const weigh = (weights: { name: string; weight: number }[] | null) =>
    instructor.call(endpoints.setWeights, { params, body: { weights } });
  for (const [weights, cause] of [
    [
      [{ name: 'triple', weight: 1 }],
      '"triple" is not a question of this exercise. It has `last`, `double`.',
    ],
    [weighing(0, 0), 'At least one question must weigh more than 0.'],
    [[...weighing(1, 1), ...weighing(2, 2)], '"last" has two weights.'],
  ] as const)
    expect(await refusal(weigh([...weights]))).toMatchObject({ status: 422, detail: cause });

  expect(await weigh([{ name: 'last', weight: 3 }])).toMatchObject({
    version: 2,
    weightsEdited: true,
    questions: weighing(3, 1),
  });
  expect((await handIn(PAIR.half)).result?.score).toBe(0.75);
  expect((await importFiles({ 'pair.py': PAIR.file })).exercises).toMatchObject([
    { change: 'unchanged', questions: weighing(3, 1), listed: [] },
  ]);
  await weigh([{ name: 'double', weight: 0 }]);
  expect((await handIn(PAIR.half)).result).toMatchObject({ verdict: 'passed', score: 1 });
  expect((await weigh(null)).weightsEdited).toBe(false);
  expect((await student.call(endpoints.getExercise, { params })).questions).toEqual(weighing(1, 1));
});

test("a staff rule binds only its scope, which must be one of the exercise's", async () => {
  const { instructor, params, handIn, importFiles } = await openPairRoom(stack);
  const ban = { kind: 'forbid', rule: 'slice' } as const;
  const demand = { kind: 'require', rule: 'slice' } as const;
  const set = (...rules: { kind: 'forbid' | 'require'; rule: string; scope?: string }[]) =>
    instructor.call(endpoints.setRules, { params, body: { rules } });
  expect(await refusal(set({ ...ban, scope: 'items' }))).toMatchObject({
    code: 'unknown-scope',
    detail: expect.stringContaining('Choose from `last`, `double`'),
  });
  expect((await refusal(set(ban, { ...demand, scope: 'last' }))).code).toBe('contradictory-rules');
  expect((await set({ ...ban, scope: 'double' }, { ...demand, scope: 'last' })).rules).toHaveLength(2);
  expect((await handIn(PAIR.sliced)).result?.verdict).toBe('passed');

  const [renamed] = (await importFiles({ 'pair.py': PAIR.file.replaceAll('last', 'final') })).exercises;
  expect(renamed?.rules).toMatchObject([{ scope: 'double' }]);
  expect(renamed?.warnings.join()).toContain('the exercise no longer has `last`');
});

test('a violation costs its question, as far as the policy says, in every view', async () => {
  const { instructor, student, params, handIn } = await openPairRoom(stack);
  const { id } = await handIn(PAIR.sliced);
  async function under(policy: object) {
    await instructor.call(endpoints.setExercisePolicy, { params, body: policy });
    const { result, history } = await student.call(endpoints.getSubmissionDetails, { params: { id } });
    const { points } = await student.call(endpoints.getGrade, { params });
    expect(history[0]?.score).toBe(result?.score);
    return [points, result?.score, result?.questions.map(({ score }) => score)];
  }
  expect(await under({})).toEqual([0.5, 0.5, [0, 1]]);
  expect(await under({ violationPercent: 20 })).toEqual([0.9, 0.9, [0.8, 1]]);
  expect(await under({ credit: 'all-or-nothing' })).toEqual([0, 0.5, [0, 1]]);
  expect((await instructor.call(endpoints.getExerciseInsight, { params })).brokenRules).toEqual([
    { rule: 'slice', students: 1 },
  ]);

  // Only the violation's cost changes: the verdict and the score on the checks stay.
  await under({});
  await instructor.call(endpoints.setWeights, { params, body: { weights: weighing(1, 3) } });
  const { id: regradeId } = await instructor.call(endpoints.startRegrade, { params, body: {} });
  const regrade = await instructor.call(endpoints.getRegrade, {
    params: { ...params, regradeId },
    query: { wait: 60 },
  });
  expect(regrade.changes).toMatchObject([{ before: 0.5, after: 0.75 }]);
});

test('a counter-example is for staff, and becomes a hidden test that outlasts a re-import', async () => {
  const { instructor, student, params, handIn, importFiles } = await openPairRoom(stack);
  const { id, result } = await handIn(PAIR.lucky);
  expect(result?.verdict).toBe('passed');
  expect((await student.call(endpoints.getSubmissionDetails, { params: { id } })).counterExamples).toEqual(
    [],
  );
  const [found] = (await instructor.call(endpoints.getSubmissionDetails, { params: { id } })).counterExamples;
  if (!found) return expect.fail('Staff were shown no counter-example.');
  const add = (expected: string) =>
    instructor.call(endpoints.addHiddenTest, { params, body: { source: found.source, expected } });

  expect((await refusal(add(found.actual))).code).toBe('test-fails-reference');
  await add(found.expected);
  const { version, addedTests } = await add(found.expected);
  expect([version, addedTests.length]).toEqual([2, 1]);
  await importFiles({ 'pair.py': PAIR.file.replace('twice', 'two times') });
  expect((await handIn(PAIR.lucky)).result?.questions.map(({ verdict }) => verdict)).toEqual([
    'passed',
    'failed',
  ]);

  const remove = () =>
    instructor.call(endpoints.removeHiddenTest, { params: { ...params, testId: addedTests[0]?.id ?? '' } });
  await remove();
  expect((await refusal(remove())).status).toBe(404);
  expect((await handIn(PAIR.lucky)).result?.verdict).toBe('passed');
  const { items } = await instructor.call(endpoints.listAudit, { params, query: { action: 'exercise' } });
  expect(items).toMatchObject([
    { summary: 'Removed a hidden test from pair', details: { test: expect.stringContaining('double(') } },
    { summary: 'Added a hidden test to pair' },
  ]);
});
