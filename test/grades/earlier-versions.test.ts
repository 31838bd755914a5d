import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openClassroom } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack.close());

const starter = (town: string) => `# %% About
# - Name: Towns

# %% Doctests
"""
>>> result
'${town}'
"""

# %% Data
TOWNS = ['Oslo', '${town}']

# %% Result
result = ...
`;
const filled = (town: string) => starter(town).replace('result = ...', 'result = TOWNS[-1]');

test('an upload made on an earlier starter passes after its data is mended, live and in a regrade', async () => {
  const room = await openClassroom(stack, { 'towns.py': starter('Bergn') });
  const { instructor } = room;
  const params = { course: room.course, slug: 'towns' };
  const student = await room.join();
  const handIn = (code: string) => room.submit(student, code, params);
  const resultOf = async (id: string) => {
    const { version, result } = await student.call(endpoints.getSubmission, { params: { id } });
    return [version, result?.verdict];
  };
  async function regrade() {
    const { id: regradeId } = await instructor.call(endpoints.startRegrade, { params, body: {} });
    return instructor.call(endpoints.getRegrade, { params: { ...params, regradeId }, query: { wait: 60 } });
  }
  const early = await handIn(filled('Bergn'));
  const twin = await handIn(filled('Bergn'));

  await room.importFiles({ 'towns.py': starter('Bergen') });
  // A version with the same starter lies between the current one and the one that is needed.
  await instructor.call(endpoints.setRules, { params, body: { rules: [{ kind: 'forbid', rule: 'while' }] } });
  expect(await regrade()).toMatchObject({ status: 'applied', failed: 0, changes: [] });
  expect([await resultOf(early.id), await resultOf(twin.id)]).toEqual([
    [3, 'passed'],
    [3, 'passed'],
  ]);
  expect((await handIn(`${filled('Bergn')}# late\n`)).result?.verdict).toBe('passed');
  const forged = await handIn(filled('Bergen').replace("['Oslo', ", '['));
  expect(forged.result?.violations).toMatchObject([{ rule: 'given-changed' }]);

  // As the first release would have stored it, which knew no earlier versions. It is run again, and not reused.
  await stack.sql(
    `UPDATE "Result" SET verdict = 'rule_violation', grading = jsonb_set(grading - 'counterExamples', '{result,verdict}', '"rule_violation"')
     WHERE "submissionId" = ANY($1)`,
    [[early.id, twin.id]],
  );
  expect(await resultOf(early.id)).toEqual([3, 'rule_violation']);
  await regrade();
  expect(await resultOf(early.id)).toEqual([3, 'passed']);
});
