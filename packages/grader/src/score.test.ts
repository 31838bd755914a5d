import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scoreChecks, scoreExercise } from './score.ts';

const checks = fc.array(fc.record({ passed: fc.boolean(), earns: fc.boolean() }), { minLength: 1 });

it('is the share passed of the checks that earn', () => {
  const passed = [true, true, false, false, false];
  expect(scoreChecks(passed.map((one, index) => ({ passed: one, earns: index > 0 })))).toBe(0.25);
});

it('is 1 only when every check passes, and never falls when one more does', () => {
  const property = fc.property(checks, fc.nat(), (list, place) => {
    expect(scoreChecks(list) === 1).toBe(list.every(({ passed }) => passed));
    const better = list.map((check, index) => ({
      ...check,
      passed: check.passed || index === place % list.length,
    }));
    expect(scoreChecks(better)).toBeGreaterThanOrEqual(scoreChecks(list));
  });
  fc.assert(property, { seed: 3 });
});

it('gives exactly 1 for every question passed, whatever they weigh', () => {
  const weights = fc.array(fc.double({ min: 0.01, max: 1000, noNaN: true }), { minLength: 1 });
  const property = fc.property(weights, (list) => {
    const questions = [...list.map((weight) => ({ weight, score: 1 })), { weight: 0, score: 0 }];
    expect(scoreExercise(questions, [{ passed: true, earns: true }])).toBe(1);
  });
  fc.assert(property, { seed: 5 });
});
