import type { Grade, Override, Terms } from '@docgrade/contract';
import { daysLate } from './course-clock.ts';
import { type Scores, scoreOf } from './penalty.ts';

export interface Attempt extends Scores {
  submissionId: string;
  /** When the upload arrived. */
  at: Date;
  passed: boolean;
  /** It first ended as `error`, so it uses up no attempt. */
  free: boolean;
}

export interface ComputedGrade {
  points: number | null;
  counted: Grade['counted'];
  attempts: number;
  attemptsToPass: number | null;
}

/** Points are kept to four decimals, which also rids a sum of float noise. */
export function roundPoints(points: number): number {
  return Math.round(points * 10_000) / 10_000;
}

export function sumPoints(points: (number | null)[]): number {
  return roundPoints(points.reduce<number>((sum, next) => sum + (next ?? 0), 0));
}

/** Under all-or-nothing, a score short of 1 is worth none, with the violations' cost or without. */
function creditOf({ testScore, violated, keptScore }: Scores, { credit }: Terms): Scores {
  const worth = (score: number): number => (credit === 'partial' || score === 1 ? score : 0);
  return { testScore: worth(testScore), violated, keptScore: worth(keptScore) };
}

function weigh(
  attempt: Attempt,
  number: number,
  terms: Terms,
  timeZone: string,
): NonNullable<Grade['counted']> {
  const days = daysLate(attempt.at, terms.dueAt, timeZone);
  const latePercent = roundPoints(Math.min(days * terms.latePercentPerDay, terms.latePercentCap));
  const credit = creditOf(attempt, terms);
  const score = scoreOf(credit, terms.violationPercent);
  return {
    submissionId: attempt.submissionId,
    attempt: number,
    submittedAt: attempt.at.toISOString(),
    rawScore: attempt.testScore,
    violationPercent: attempt.violated ? terms.violationPercent : 0,
    keptScore: attempt.violated ? credit.keptScore : attempt.testScore,
    daysLate: days,
    latePercent,
    points: roundPoints((terms.points * score * (100 - latePercent)) / 100),
  };
}

/** Leaves out those past the limit or the closing time, which a policy made stricter can leave behind. */
export function eligibleAttempts(terms: Terms, attempts: Attempt[]): Attempt[] {
  const closes = terms.closesAt === null ? Infinity : Date.parse(terms.closesAt);
  let left = terms.attemptLimit ?? Infinity;
  return attempts.filter(({ at, free }) => {
    const eligible = left > 0 && at.getTime() <= closes;
    if (!free) left -= 1;
    return eligible;
  });
}

/**
 * The whole grade policy.
 * @param attempts The graded ones, in order of arrival.
 */
export function computeGrade(
  terms: Terms,
  timeZone: string,
  attempts: Attempt[],
  override: Override | null,
): ComputedGrade {
  const eligible = eligibleAttempts(terms, attempts);
  const counted = eligible
    .map((attempt, index) => weigh(attempt, index + 1, terms, timeZone))
    .reduce<Grade['counted']>(
      (kept, next) => (!kept || terms.keep === 'last' || next.points > kept.points ? next : kept),
      null,
    );
  const points = override?.excused ? null : (override?.points ?? counted?.points ?? null);
  return {
    points: points && roundPoints(points),
    counted,
    attempts: attempts.length,
    attemptsToPass: eligible.findIndex((attempt) => attempt.passed) + 1 || null,
  };
}
