import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scoreChecks } from './score.ts';

const checks = fc.array(fc.record({ passed: fc.boolean(), byStarter: fc.boolean() }), { minLength: 1 });
const score = (list: { passed: boolean; byStarter: boolean }[]) =>
  scoreChecks(
    list.map(({ passed }) => passed),
    list.map(({ byStarter }) => byStarter),
  );

it('is the share passed of the checks that the starter fails', () => {
  expect(scoreChecks([true, true, false, false, false], [true])).toBe(0.25);
});

it('is 1 only when every check passes, and never falls when one more does', () => {
  const property = fc.property(checks, fc.nat(), (list, place) => {
    expect(score(list) === 1).toBe(list.every(({ passed }) => passed));
    const better = list.map((check, index) => ({
      ...check,
      passed: check.passed || index === place % list.length,
    }));
    expect(score(better)).toBeGreaterThanOrEqual(score(list));
  });
  fc.assert(property, { seed: 3 });
});
