import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { resolveTerms, stateAt } from './terms.ts';
import { cases, SEEDED, sourceOf, termsOf } from './testing/policies.ts';

const utc = (time: string) => new Date(time).toISOString();
const time = (instant: string | null) => (instant === null ? Infinity : Date.parse(instant));

describe('terms', () => {
  it("take the exercise's word over the chapter's, null included", () => {
    const source = sourceOf({ dueAt: '2027-01-15T12:00', attemptLimit: 3, keep: 'last' });
    expect(resolveTerms({ ...source, policy: { dueAt: null, attemptLimit: 5 } }, [])).toMatchObject({
      dueAt: null,
      attemptLimit: 5,
      keep: 'last',
      points: 10,
    });
  });

  it('keep the hour of a deadline that extra days carry over a change of the clocks', () => {
    expect(termsOf({ dueAt: '2027-03-27T23:59' }, { extraDays: 1 }).dueAt).toBe(
      utc('2027-03-28T23:59+02:00'),
    );
    expect(termsOf({ dueAt: '2027-10-30T23:59' }, { extraDays: 1 }).dueAt).toBe(
      utc('2027-10-31T23:59+01:00'),
    );
    expect(termsOf({ dueAt: '2027-03-28T02:30' }, { extraDays: 1 }).dueAt).toBe(
      utc('2027-03-29T02:30+02:00'),
    );
  });

  it("move the closing time with a new due time, by the course's clock", () => {
    const policy = { dueAt: '2027-03-19T23:59', closesAt: '2027-03-21T23:59' };
    expect(termsOf(policy, { dueAt: '2027-03-26T23:59' })).toMatchObject({
      dueAt: utc('2027-03-26T23:59+01:00'),
      closesAt: utc('2027-03-28T23:59+02:00'),
      extended: true,
    });
  });

  it('are not extended by an extension that finds nothing to move', () => {
    expect(termsOf({}, { dueAt: '2027-03-26T23:59', extraDays: 2, extraAttempts: 2 })).toEqual(termsOf({}));
  });

  it('are open from the opening time to the closing time, both included', () => {
    const terms = termsOf({ opensAt: '2027-01-01T00:00:00Z', closesAt: '2027-01-02T00:00:00Z' });
    const times = [
      '2026-12-31T23:59:59.999Z',
      '2027-01-01T00:00Z',
      '2027-01-02T00:00Z',
      '2027-01-02T00:00:00.001Z',
    ];
    expect(times.map((now) => stateAt(terms, new Date(now)))).toEqual([
      'scheduled',
      'open',
      'open',
      'closed',
    ]);
  });

  it('are never tightened by one more extension, and never close before they are due', () => {
    fc.assert(
      fc.property(cases, ({ source, extensions, extension }) => {
        const before = resolveTerms(source, extensions);
        const after = resolveTerms(source, [...extensions, extension]);
        expect(time(after.dueAt)).toBeGreaterThanOrEqual(time(before.dueAt));
        expect(time(after.closesAt)).toBeGreaterThanOrEqual(time(before.closesAt));
        expect(after.attemptLimit ?? Infinity).toBeGreaterThanOrEqual(before.attemptLimit ?? Infinity);
        if (after.dueAt) expect(time(after.closesAt)).toBeGreaterThanOrEqual(time(after.dueAt));
      }),
      SEEDED,
    );
  });

  it('do not depend on the order of the extensions', () => {
    fc.assert(
      fc.property(cases, ({ source, extensions, extension }) => {
        expect(resolveTerms(source, [extension, ...extensions])).toEqual(
          resolveTerms(source, [...extensions, extension]),
        );
      }),
      SEEDED,
    );
  });
});
