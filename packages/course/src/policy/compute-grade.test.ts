import type { PolicyOverrides } from '@docgrade/contract';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Attempt, computeGrade, sumPoints } from './compute-grade.ts';
import { resolveTerms } from './terms.ts';
import { attemptOf, cases, SEEDED, termsOf } from './testing/policies.ts';

const gradeOf = (policy: PolicyOverrides, ...attempts: Attempt[]) =>
  computeGrade(termsOf(policy), 'Europe/Warsaw', attempts, null);
const day = (date: number) => `2027-01-${date}T12:00Z`;
const LATE = { dueAt: '2027-01-10T23:59', latePercentPerDay: 10, latePercentCap: 25 };

describe('a grade', () => {
  it.each<[string, PolicyOverrides, Attempt[], number | null]>([
    ['is absent with no attempt', {}, [], null],
    ['keeps the best attempt', {}, [attemptOf(day(10), 0.8), attemptOf(day(11), 0.5)], 8],
    ['keeps the last attempt', { keep: 'last' }, [attemptOf(day(10), 0.8), attemptOf(day(11), 0.5)], 5],
    ['loses a share for each day begun', LATE, [attemptOf(day(12), 1)], 8],
    ['loses no more than the cap', LATE, [attemptOf(day(20), 1)], 7.5],
    ['picks the best after penalties', LATE, [attemptOf(day(10), 0.9), attemptOf(day(12), 1)], 9],
    [
      'gives nothing for nearly all under all-or-nothing',
      { credit: 'all-or-nothing' },
      [attemptOf(day(10), 0.99)],
      0,
    ],
    ['is 0 for a violation by default', {}, [attemptOf(day(10), 1, { violated: true })], 0],
    [
      'multiplies the penalties',
      { ...LATE, violationPercent: 50 },
      [attemptOf(day(11), 1, { violated: true })],
      4.5,
    ],
    [
      'ignores attempts past the limit',
      { attemptLimit: 1 },
      [attemptOf(day(10), 0.5), attemptOf(day(11), 1)],
      5,
    ],
    ['ignores attempts after closing', { closesAt: '2027-01-10T23:59' }, [attemptOf(day(11), 1)], null],
    [
      'counts a free attempt, and the one after it',
      { attemptLimit: 1, keep: 'last' },
      [attemptOf(day(10), 0.2, { free: true }), attemptOf(day(11), 0.7)],
      7,
    ],
  ])('%s', (_, policy, attempts, points) => {
    expect(gradeOf(policy, ...attempts).points).toBe(points);
  });

  it('shows no float noise', () => {
    const { counted } = gradeOf({ ...LATE, latePercentPerDay: 0.1, points: 0.3 }, attemptOf(day(13), 1));
    expect(counted).toMatchObject({ latePercent: 0.3, points: 0.2991 });
    expect(sumPoints([0.1, null, 0.2])).toBe(0.3);
  });
});

describe('under any policy', () => {
  type Case = typeof cases extends fc.Arbitrary<infer Value> ? Value : never;
  const holds = (check: (sample: Case) => void) => fc.assert(fc.property(cases, check), SEEDED);
  const grade = ({ source, extensions, attempts }: Case, policy: PolicyOverrides = {}) =>
    computeGrade(resolveTerms({ ...source, policy }, extensions), source.timeZone, attempts, null);
  const best = (sample: Case) => grade(sample, { keep: 'best' }).points ?? -1;

  it('points lie between 0 and the maximum', () =>
    holds((sample) => {
      const points = grade(sample).points ?? 0;
      expect(points).toBeGreaterThanOrEqual(0);
      expect(points).toBeLessThanOrEqual(resolveTerms(sample.source, []).points);
    }));

  it('a further attempt never lowers the best score', () =>
    holds((sample) => {
      expect(best(sample)).toBeGreaterThanOrEqual(
        best({ ...sample, attempts: sample.attempts.slice(0, -1) }),
      );
    }));

  it('an extension never lowers the best score', () =>
    holds((sample) => {
      const extensions = [...sample.extensions, sample.extension];
      expect(best({ ...sample, extensions })).toBeGreaterThanOrEqual(best(sample));
    }));

  it('arriving an hour earlier never lowers the best score', () =>
    holds((sample) => {
      const attempts = sample.attempts.map((one) => ({ ...one, at: new Date(one.at.getTime() - 3_600_000) }));
      expect(best({ ...sample, attempts })).toBeGreaterThanOrEqual(best(sample));
    }));

  it('the last score never beats the best, nor all-or-nothing partial credit', () =>
    holds((sample) => {
      expect(grade(sample, { keep: 'last' }).points ?? -1).toBeLessThanOrEqual(best(sample));
      expect(grade(sample, { credit: 'all-or-nothing' }).points ?? -1).toBeLessThanOrEqual(
        grade(sample, { credit: 'partial' }).points ?? -1,
      );
    }));

  it('a free attempt never pushes out a later one', () =>
    holds((sample) => {
      const attempts = [attemptOf('2027-01-01T00:00Z', 0, { free: true }), ...sample.attempts];
      const { counted } = grade(sample, { keep: 'last' });
      fc.pre(counted !== null);
      expect(grade({ ...sample, attempts }, { keep: 'last' }).counted?.submissionId).toBe(
        counted.submissionId,
      );
    }));

  it('an override stands, and excused work has no points', () =>
    holds(({ source, attempts }) => {
      const pointsWith = (points: number, excused: boolean) =>
        computeGrade(resolveTerms(source, []), source.timeZone, attempts, { points, excused, comment: '' })
          .points;
      expect([pointsWith(0, false), pointsWith(250, false), pointsWith(3, true)]).toEqual([0, 250, null]);
    }));
});
