import {
  DEFAULT_POLICY,
  type ExerciseSummary,
  type Policy,
  type PolicyOverrides,
  type Terms,
} from '@docgrade/contract';
import { roundPoints } from './compute-grade.ts';
import { DAY_MS, instantOf, readingOf } from './course-clock.ts';

/** All that the policy needs to know of an exercise. */
export interface PolicySource {
  timeZone: string;
  chapterPolicy: PolicyOverrides;
  policy: PolicyOverrides;
  /** From the exercise's file. */
  points: number;
  usable: boolean;
}

export interface Allowance {
  dueAt: string | null;
  extraDays: number;
  extraAttempts: number;
}

export function effectivePolicy(source: Pick<PolicySource, 'chapterPolicy' | 'policy'>): Policy {
  return { ...DEFAULT_POLICY, ...source.chapterPolicy, ...source.policy };
}

type Limits = Pick<Terms, 'dueAt' | 'closesAt' | 'attemptLimit'>;

function latest(instants: number[]): string {
  return new Date(Math.max(...instants)).toISOString();
}

function limitsOf({ dueAt, closesAt, attemptLimit }: Policy, zone: string, extensions: Allowance[]): Limits {
  const shift = extensions.reduce((sum, { extraDays }) => sum + extraDays * DAY_MS, 0);
  const attempts = extensions.reduce((sum, { extraAttempts }) => sum + extraAttempts, 0);
  const granted = extensions.flatMap((extension) => extension.dueAt ?? []);
  const dues = [...granted, dueAt ?? []].flat().map((time) => instantOf(time, zone, shift));
  const grace = dueAt && closesAt ? Math.max(0, readingOf(closesAt, zone) - readingOf(dueAt, zone)) : 0;
  const closings = granted.map((time) => instantOf(time, zone, shift + grace));
  return {
    dueAt: dueAt && latest(dues),
    closesAt: closesAt && latest([instantOf(closesAt, zone, shift), ...closings, ...dues]),
    attemptLimit: attemptLimit && attemptLimit + attempts,
  };
}

/**
 * The policy as it holds for a student with these extensions. The latest due time wins, and the closing time moves
 * with it. Extra days and attempts add up. Days are those of the course's calendar, not spans of 24 hours.
 */
export function resolveTerms(source: PolicySource, extensions: Allowance[]): Terms {
  const policy = effectivePolicy(source);
  const usual = limitsOf(policy, source.timeZone, []);
  const own = extensions.length > 0 ? limitsOf(policy, source.timeZone, extensions) : usual;
  return {
    ...policy,
    ...own,
    draft: policy.draft || !source.usable,
    opensAt: policy.opensAt && new Date(instantOf(policy.opensAt, source.timeZone)).toISOString(),
    points: roundPoints(policy.points ?? source.points),
    extended:
      own.dueAt !== usual.dueAt || own.closesAt !== usual.closesAt || own.attemptLimit !== usual.attemptLimit,
  };
}

export function stateAt(terms: Terms, now: Date): ExerciseSummary['state'] {
  if (terms.draft) return 'draft';
  if (terms.opensAt !== null && now < new Date(terms.opensAt)) return 'scheduled';
  return terms.closesAt !== null && now > new Date(terms.closesAt) ? 'closed' : 'open';
}
