import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compare } from './compare.ts';
import { AS_DOCTEST, type Standard } from './standard.ts';

const LENIENT: Standard = { ...AS_DOCTEST, looks: true, order: true, digits: true, tabs: true };

function passes(expected: string, output: string, standard: Partial<Standard> = {}, echoed = true) {
  const example = { source: 'f()\n', expected: `${expected}\n`, expectedException: null, flags: [] };
  const outcome = { kind: 'ran', output: `${output}\n`, raised: null, echoed } as const;
  return compare(example, outcome, { ...LENIENT, ...standard }).passed;
}

describe('an answer is not failed for how it looks', () => {
  it.each([
    ["{'a', 'b'}", "{'b', 'a'}"],
    ["[{'k': {1, 2}, 'j': 0}]", "[{'j': 0, 'k': {2, 1}}]"],
    ["{'a, b', \"it's\"}", "{\"it's\", 'a, b'}"],
    ['frozenset({1, 8})', 'frozenset({8, 1})'],
    ['3.3', '3.3000000000000003'],
    ['(0.0, 1.5)', '(-5.551115123125783e-17, 1.4999999999999998)'],
    ['3.14159265', '3.141592653589793'],
    ["{'a': 0.3, 'b': 1}", "{'b': 1, 'a': 0.30000000000000004}"],
    ["[True, 3.0, 2, 'a']", "[np.True_, np.float64(3.0), np.int64(2), np.str_('a')]"],
    ['np.float64(3.0)', '3.0'],
    ['a,1\nb,2', 'a,1\r\nb,2\r'],
    ['tea 3', 'tea\t3'],
    ['9', 'DEBUG: 3\n9'],
  ])('%j takes %j, unless the comparison is exact', (expected, output) => {
    expect(passes(expected, output)).toBe(true);
    expect(passes(expected, output, { looks: false })).toBe(false);
  });

  it.each([
    ['[1, 2]', '[2, 1]'],
    ['{(1, 2)}', '{(2, 1)}'],
    ["{'a': 1, 'b': 2}", "{'a': 2, 'b': 1}"],
    ['{1, 2}', '[1, 2]'],
    ['{1, 2}', '{2,1}'],
    ["'{1, 2}'", "'{2, 1}'"],
    ["OrderedDict({'a': 1, 'b': 2})", "OrderedDict({'b': 2, 'a': 1})"],
    ['3', '3.0'],
    ['3.0', '3'],
    ['3.0', 'np.int64(3)'],
    ['3.3', '3.30000001'],
    ['3.50', '3.5'],
    ['3.30', '3.3000000000000003'],
    ['1e-12', '2e-12'],
    ['0.5', '-0.5'],
    ['12345678901', '12345678902'],
    ["'0.3'", "'0.30000000000000004'"],
    ["'True'", "'np.True_'"],
    ['DEBUG: a\n9', 'DEBUG: b\n9'],
    ['9', 'debugging\n9'],
    ['tea 3', 'tea  3'],
  ])('%j still refuses %j', (expected, output) => {
    expect(passes(expected, output)).toBe(false);
  });

  it("where order is the task, a dict's and printed order count, and a real set's cannot", () => {
    expect(passes("{'a': 1, 'b': 2}", "{'b': 2, 'a': 1}", { order: false })).toBe(false);
    expect(passes('{1, 2}', '{2, 1}', { order: false }, false)).toBe(false);
    expect(passes("{'a': {1, 2}}", "{'a': {2, 1}}", { order: false })).toBe(true);
  });

  it('takes two sets for the same exactly when they have the same items', () => {
    const set = fc.uniqueArray(fc.constantFrom('1', '12', "'a'", "'}, {'", '(1, 2)', '(2, 1)'), {
      minLength: 1,
    });
    const property = fc.property(set, set, (one, other) => {
      const same = one.toSorted().join('|') === other.toSorted().join('|');
      expect(passes(`{${one.join(', ')}}`, `{${other.join(', ')}}`)).toBe(same);
    });
    fc.assert(property, { seed: 9, numRuns: 500 });
  });
});

it.each([
  ['Traceback (most recent call last):\nAssertionError\n', 'AssertionError\n', 'AssertionError: no\n', true],
  ['ValueError\n', null, 'ValueError: no\n', true],
  ['Shut\n', null, 'docks.Shut\n', true],
  ['ValueError\n', null, 'KeyError: 1\n', false],
  ['Traceback (most recent call last):\nValueError: a\n', 'ValueError: a\n', 'ValueError: b\n', false],
])('%j against a raised exception', (expected, expectedException, text, passed) => {
  const raised = { text, outOfMemory: false, frames: [] };
  const example = { source: 'f()\n', expected, expectedException, flags: [] };
  expect(compare(example, { kind: 'ran', output: '', raised }, LENIENT).passed).toBe(passed);
  expect(compare(example, { kind: 'ran', output: '', raised }).passed).toBe(false);
});
