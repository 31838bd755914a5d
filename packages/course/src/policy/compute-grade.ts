import type { Grade, Override, Terms } from '@docgrade/contract';
import { DateTime } from 'luxon';

export interface Attempt {
  submissionId: string;
  /** When the upload arrived. */
  at: Date;
  testScore: number;
  violated: boolean;
  passed: boolean;
}

export interface ComputedGrade {
  points: number | null;
  counted: Grade['counted'];
  attempts: number;
  attemptsToPass: number | null;
}

export function roundPoints(points: number): number {
  return Math.round(points * 10_000) / 10_000;
}

/** A result's score with the penalty for a violation. */
export function scoreOf(result: Pick<Attempt, 'testScore' | 'violated'>, violationPercent: number): number {
  return result.violated ? (result.testScore * (100 - violationPercent)) / 100 : result.testScore;
}

function daysLate(at: Date, dueAt: string | null, zone: string): number {
  if (dueAt === null || at <= new Date(dueAt)) return 0;
  const due = DateTime.fromISO(dueAt, { zone });
  return Math.ceil(DateTime.fromJSDate(at, { zone }).diff(due, 'days').days);
}

function weigh(
  attempt: Attempt,
  number: number,
  terms: Terms,
  timeZone: string,
): NonNullable<Grade['counted']> {
  const days = daysLate(attempt.at, terms.dueAt, timeZone);
  const latePercent = Math.min(days * terms.latePercentPerDay, terms.latePercentCap);
  const earnsCredit = terms.credit === 'partial' || attempt.testScore === 1;
  const score = earnsCredit ? scoreOf(attempt, terms.violationPercent) : 0;
  return {
    submissionId: attempt.submissionId,
    attempt: number,
    submittedAt: attempt.at.toISOString(),
    rawScore: attempt.testScore,
    violationPercent: attempt.violated ? terms.violationPercent : 0,
    daysLate: days,
    latePercent,
    points: roundPoints((terms.points * score * (100 - latePercent)) / 100),
  };
}

/**
 * The whole grade policy. Attempts past the limit or the closing time, which a stricter policy can leave behind,
 * do not count.
 * @param attempts The graded ones, in order of arrival.
 */
export function computeGrade(
  terms: Terms,
  timeZone: string,
  attempts: Attempt[],
  override: Override | null,
): ComputedGrade {
  const eligible = attempts
    .slice(0, terms.attemptLimit ?? undefined)
    .filter((attempt) => terms.closesAt === null || attempt.at <= new Date(terms.closesAt));
  const counted = eligible
    .map((attempt, index) => weigh(attempt, index + 1, terms, timeZone))
    .reduce<Grade['counted']>(
      (kept, next) => (!kept || terms.keep === 'last' || next.points > kept.points ? next : kept),
      null,
    );
  return {
    points: override?.excused ? null : (override?.points ?? counted?.points ?? null),
    counted,
    attempts: attempts.length,
    attemptsToPass: eligible.findIndex((attempt) => attempt.passed) + 1 || null,
  };
}
