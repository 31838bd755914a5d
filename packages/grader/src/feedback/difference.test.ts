import type { DoctestFlag } from '@docgrade/contract';
import { expect, it } from 'vitest';
import { firstDifference } from './difference.ts';

it.each<[string, string, DoctestFlag[], string | null, string | null]>([
  ['abc\n', 'abd\n', [], 'c\n', 'd\n'],
  ['a b\n', 'a  b\n', [], 'b\n', ' b\n'],
  ['a\nb\n', 'a  \nc\n', [], 'b\n', 'c\n'],
  ['a\n<BLANKLINE>\nb\n', 'a\n\nc\n', [], 'b\n', 'c\n'],
  ['[1,\n  2]\n', '[1, 3]\n', ['NORMALIZE_WHITESPACE'], '2]\n', '3]\n'],
  ['😀😀\n', '😀😁\n', [], '😀\n', '😁\n'],
  ['a\nb\n', 'a\n', [], 'b\n', ''],
  ['a...z\n', 'abc\n', ['ELLIPSIS'], null, null],
])('%j and %j part where the comparison would not forgive it', (expected, actual, flags, left, right) => {
  const found = firstDifference(expected, actual, flags);
  expect([found && expected.slice(found.expected), found && actual.slice(found.actual)]).toEqual([
    left,
    right,
  ]);
});
