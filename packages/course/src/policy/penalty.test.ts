import { type PolicyOverrides, resultSchema } from '@docgrade/contract';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { computeGrade } from './compute-grade.ts';
import { explainGrade } from './explain.ts';
import { scoreOf, withPenalty } from './penalty.ts';
import { attemptOf, termsOf } from './testing/policies.ts';

it.each<[PolicyOverrides, number, string]>([
  [
    {},
    0.75,
    '7.5 of 10 points: it scored 100% on the checks and lost the 25% that it earned where it broke a rule.',
  ],
  [
    { violationPercent: 40 },
    0.75,
    '9 of 10 points: it scored 100% on the checks and lost 40% of the 25% that it earned where it broke a rule.',
  ],
  [
    { credit: 'all-or-nothing' },
    0.75,
    '0 of 10 points: it scored 100% on the checks and lost 100% of that for breaking a rule.',
  ],
  [
    { credit: 'all-or-nothing', violationPercent: 40 },
    0.75,
    '6 of 10 points: it scored 100% on the checks and lost 40% of that for breaking a rule.',
  ],
  [{ credit: 'all-or-nothing' }, 1, '10 of 10 points: it scored 100% on the checks.'],
])('under %j, a violation that leaves %d earns %s', (policy, keptScore, sentence) => {
  const terms = termsOf(policy);
  const attempts = [attemptOf('2027-01-10T12:00Z', 1, { violated: true, keptScore })];
  const grade = computeGrade(terms, 'UTC', attempts, null);
  expect(explainGrade(terms, attempts, null, grade)).toBe(`Attempt 1 earned ${sentence}`);
});

it('scores a result from before questions exactly as before', () => {
  const property = fc.property(fc.nat(97), fc.nat(100), (passed, percent) => {
    const testScore = passed / 97;
    expect(scoreOf({ testScore, violated: true, keptScore: 0 }, percent)).toBe(
      (testScore * (100 - percent)) / 100,
    );
  });
  fc.assert(property, { seed: 1 });
});

it('gives back to each lost question its own share of what is forgiven', () => {
  const question = (name: string, weight: number, score: number, testScore: number) => ({
    name,
    weight,
    score,
    testScore,
    verdict: 'failed',
    summary: '',
  });
  const result = resultSchema.parse({
    verdict: 'rule_violation',
    score: 0.125,
    summary: '',
    error: null,
    output: '',
    questions: [question('a', 2, 0, 1), question('b', 1, 0, 0.5), question('c', 1, 0.5, 0.5)],
    tests: [],
    violations: ['a', 'b'].map((name) => ({
      rule: 'slice',
      line: 1,
      column: 1,
      message: '',
      question: name,
    })),
  });
  const shown = withPenalty(result, 0.75, 50);
  expect([shown.score, shown.questions.map(({ score }) => score)]).toEqual([0.4375, [0.5, 0.25, 0.5]]);
});
