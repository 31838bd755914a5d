import { gradeSubmission } from '@docgrade/grader';
import { describe, expect, it } from 'vitest';
import { canSandbox, cells, documented, useGrader } from './harness.ts';

const version = (Data: string, last: string) =>
  cells({ Tests: `>>> result\n'${last}'`, Data, Result: 'result = ...', Solution: 'result = TREES[-1]' });
const TYPO = version("TREES = ['oak', 'yeww']", 'yeww');
const MENDED = version("TREES = [\n    'oak',\n    'yew',\n]", 'yew');

describe.runIf(canSandbox)("an upload made on an earlier version's starter", () => {
  const { prepare, sandboxes } = useGrader();
  const regrade = async (from: string, to: string, fill: (starter: string) => string) => {
    const earlier = await prepare(from);
    return (await gradeSubmission(await prepare(to), fill(earlier.exercise.starter), sandboxes(), [earlier]))
      .result;
  };
  const answering = (answer: string) => (starter: string) => starter.replace('result = ...', answer);

  it('is graded with the current data', async () => {
    expect((await regrade(TYPO, MENDED, answering('result = TREES[-1]'))).verdict).toBe('passed');
    const annotated = (starter: string) =>
      answering('result = TREES[1]')(starter).replace('TREES =', 'TREES: list =');
    expect((await regrade(TYPO, MENDED, annotated)).verdict).toBe('passed');
  });

  it('is told of its own line numbers', async () => {
    for (const [from, to] of [
      [TYPO, MENDED],
      [MENDED, TYPO],
    ] as const) {
      const line = (await prepare(from)).exercise.starter.split('\n').indexOf('result = ...') + 1;
      expect((await regrade(from, to, answering('result = TREES[9]'))).error?.line).toBe(line);
    }
  });

  it('is still caught changing the data, or typing the answer in', async () => {
    const changing = (starter: string) => answering('result = TREES[0]')(starter).replace("'oak'", "'yew'");
    expect((await regrade(TYPO, MENDED, changing)).violations).toMatchObject([{ rule: 'given-changed' }]);
    expect((await regrade(TYPO, MENDED, answering("result = 'yew'"))).violations).toMatchObject([
      { rule: 'hard-coded' },
    ]);
  });

  it('earns nothing when it is untouched', async () => {
    expect(await regrade(TYPO, MENDED, (starter) => starter)).toMatchObject({ score: 0, violations: [] });
  });

  it('gets a mended helper, and keeps an answer that an earlier starter gave away', async () => {
    const homework = (factor: number, body: string) =>
      `def scale(n):\n    return ${factor} * n\n\n${documented('def area(n)', '\n>>> area(3)\n18', body)}`;
    const leaky = homework(3, 'return scale(n * n)');
    expect((await regrade(leaky, homework(2, 'return 0'), (starter) => starter)).verdict).toBe('passed');
  });
});
