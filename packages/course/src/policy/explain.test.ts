import type { Override, PolicyOverrides } from '@docgrade/contract';
import { expect, it } from 'vitest';
import { type Attempt, computeGrade } from './compute-grade.ts';
import { explainGrade } from './explain.ts';
import { attemptOf, termsOf } from './testing/policies.ts';

const first = attemptOf('2027-01-10T12:00Z', 2 / 3);
const second = attemptOf('2027-01-12T12:00Z', 1, { violated: true });
const dueAt = '2027-01-10T23:59';

it.each<[string, PolicyOverrides, Attempt[], Partial<Override>?]>([
  ['No attempt has been graded yet.', {}, []],
  ['Attempt 1 earned 6.6667 of 10 points: it scored 66.7% on the checks.', {}, [first]],
  [
    'Attempt 1 earned 9.9999 of 10 points: it scored 99.9% on the checks.',
    {},
    [{ ...first, testScore: 0.99999 }],
  ],
  [
    'Attempt 2, the last of 2, earned 4 of 10 points: it scored 100% on the checks, lost 50% of that for breaking a rule and lost 20% of the rest for arriving 2 days late.',
    { keep: 'last', dueAt, latePercentPerDay: 10, violationPercent: 50 },
    [first, second],
  ],
  [
    'Attempt 1 earned 0 of 1 point: it scored 66.7% on the checks, and this exercise gives points only when every check passes.',
    { credit: 'all-or-nothing', points: 1 },
    [first],
  ],
  ['1 attempt came after the closing time and does not count.', { closesAt: dueAt }, [second]],
  [
    'Staff set this grade to 9 of 10 points. Before that: Attempt 1 earned 6.6667 of 10 points: it scored 66.7% on the checks.',
    {},
    [first],
    { points: 9 },
  ],
  [
    'This exercise is excused: it is left out of the total and of the points on offer.',
    {},
    [first],
    { excused: true },
  ],
])('says: %s', (sentence, policy, attempts, part = {}) => {
  const terms = termsOf(policy);
  const override = { points: null, excused: false, comment: '', ...part };
  const grade = computeGrade(terms, 'Europe/Warsaw', attempts, override);
  expect(explainGrade(terms, attempts, override, grade)).toBe(sentence);
});
