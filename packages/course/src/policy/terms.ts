import {
  DEFAULT_POLICY,
  type ExerciseSummary,
  type Policy,
  type PolicyOverrides,
  type Terms,
} from '@docgrade/contract';
import { DateTime } from 'luxon';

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

/**
 * The policy as it holds for a student with these extensions. The latest due time wins, and the closing time moves
 * with it. Extra days and attempts add up. Days are those of the course's calendar, not spans of 24 hours.
 */
export function resolveTerms(source: PolicySource, extensions: Allowance[]): Terms {
  const policy = effectivePolicy(source);
  const clock = (time: string | null): DateTime | null =>
    time === null ? null : DateTime.fromISO(time, { zone: source.timeZone });
  let due = clock(policy.dueAt);
  let closes = clock(policy.closesAt);
  for (const granted of extensions.map((extension) => clock(extension.dueAt))) {
    if (!granted) continue;
    if (due && granted > due) {
      closes = closes?.plus(granted.diff(due)) ?? null;
      due = granted;
    }
    if (closes && granted > closes) closes = granted;
  }
  const days = extensions.reduce((sum, extension) => sum + extension.extraDays, 0);
  const attempts = extensions.reduce((sum, extension) => sum + extension.extraAttempts, 0);
  const instant = (time: DateTime | null | undefined): string | null =>
    time?.toJSDate().toISOString() ?? null;
  return {
    ...policy,
    draft: policy.draft || !source.usable,
    opensAt: instant(clock(policy.opensAt)),
    dueAt: instant(due?.plus({ days })),
    closesAt: instant(closes?.plus({ days })),
    attemptLimit: policy.attemptLimit === null ? null : policy.attemptLimit + attempts,
    points: policy.points ?? source.points,
    extended: extensions.length > 0,
  };
}

export function stateAt(terms: Terms, now: Date): ExerciseSummary['state'] {
  if (terms.draft) return 'draft';
  if (terms.opensAt !== null && now < new Date(terms.opensAt)) return 'scheduled';
  return terms.closesAt !== null && now > new Date(terms.closesAt) ? 'closed' : 'open';
}
