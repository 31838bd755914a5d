import type { PolicyOverrides } from '@docgrade/contract';
import fc from 'fast-check';
import type { Attempt } from '../compute-grade.ts';
import { type Allowance, type PolicySource, resolveTerms } from '../terms.ts';

export const SEEDED = { seed: 20_270_328, numRuns: 300 };

const QUARTER_MS = 900_000;

/** Each zone with the reading of its clock as it changes: by an hour, at midnight, by half an hour, or not at all. */
const CHANGES = [
  ['Europe/Warsaw', '2027-03-28T02:00'],
  ['Europe/Warsaw', '2027-10-31T02:00'],
  ['America/New_York', '2027-03-14T02:00'],
  ['America/New_York', '2027-11-07T01:00'],
  ['America/Havana', '2027-03-14T00:00'],
  ['Australia/Lord_Howe', '2027-04-04T01:30'],
  ['Asia/Kathmandu', '2027-03-28T02:00'],
  ['UTC', '2027-03-28T02:00'],
] as const;

export function sourceOf(policy: PolicyOverrides, timeZone = 'Europe/Warsaw'): PolicySource {
  return { timeZone, chapterPolicy: policy, policy: {}, points: 10, usable: true };
}

export function termsOf(policy: PolicyOverrides, ...extensions: Partial<Allowance>[]) {
  const whole = extensions.map((part) => ({ dueAt: null, extraDays: 0, extraAttempts: 0, ...part }));
  return resolveTerms(sourceOf(policy), whole);
}

export function attemptOf(at: string, testScore: number, more: Partial<Attempt> = {}): Attempt {
  return {
    submissionId: at,
    at: new Date(at),
    testScore,
    violated: false,
    keptScore: 0,
    passed: testScore === 1,
    free: false,
    ...more,
  };
}

/** A policy, extensions and attempts whose times crowd round a change of the clocks, and whole days from it. */
export const cases = fc.constantFrom(...CHANGES).chain(([timeZone, change]) => {
  const moment = fc
    .tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -8, max: 8 }))
    .map(([days, quarters]) => Date.parse(`${change}Z`) + (days * 96 + quarters) * QUARTER_MS);
  const reading = moment.map((ms) => new Date(ms).toISOString().slice(0, 16));
  const percent = fc.integer({ min: 0, max: 1000 }).map((tenths) => tenths / 10);
  const policy = fc
    .record({
      times: fc.tuple(reading, reading).map((pair) => pair.toSorted()),
      hasDue: fc.constantFrom(true, true, false),
      hasClosing: fc.boolean(),
      latePercentPerDay: percent,
      latePercentCap: percent,
      violationPercent: percent,
      attemptLimit: fc.option(fc.integer({ min: 1, max: 4 })),
      keep: fc.constantFrom('best', 'last'),
      credit: fc.constantFrom('partial', 'all-or-nothing'),
      points: fc.double({ min: 0, max: 100, noNaN: true }),
    })
    .map(({ times, hasDue, hasClosing, ...rest }) => ({
      ...rest,
      dueAt: hasDue ? times[0] : null,
      closesAt: hasClosing ? times[1] : null,
    }));
  const extension = fc.record({
    dueAt: fc.option(reading, { freq: 2 }),
    extraDays: fc.nat(2),
    extraAttempts: fc.nat(2),
  });
  const attempt = fc
    .record({
      ms: moment,
      hours: fc.integer({ min: -12, max: 12 }),
      sevenths: fc.nat(7),
      violated: fc.boolean(),
      kept: fc.constantFrom(0, 0.5, 1),
    })
    .map(({ ms, hours, sevenths, violated, kept }) =>
      attemptOf(new Date(ms + hours * 4 * QUARTER_MS).toISOString(), sevenths / 7, {
        violated,
        keptScore: violated ? (kept * sevenths) / 7 : 0,
      }),
    );
  return fc.record({
    source: policy.map((overrides) => sourceOf(overrides, timeZone)),
    extensions: fc.array(extension, { maxLength: 2 }),
    extension,
    attempts: fc
      .uniqueArray(attempt, { maxLength: 6, selector: ({ submissionId }) => submissionId })
      .map((list) => list.toSorted((a, b) => a.at.getTime() - b.at.getTime())),
  });
});
