import { expect, test } from 'vitest';
import { markDifference } from './difference.ts';

function marked(expected, actual, from, actualFrom = from) {
  const sides = markDifference({ expected, actual }, { expected: from, actual: actualFrom });
  return [sides.expected, sides.actual].map((pieces) =>
    pieces.map(({ text, differs }) => (differs ? `«${text}»` : text)).join(''),
  );
}

test('only the items that differ are marked', () => {
  expect(marked('[1, 2, 3, 4]\n', '[1, 5, 3, 6]\n', 4)).toEqual(['[1, «2», 3, «4»]', '[1, «5», 3, «6»]']);
});

test('a difference in spaces is made visible', () => {
  expect(marked('a, b\n', 'a,b\n', 2)).toEqual(['a,«·»b', 'a,b']);
});

test('a blank line too many is made visible', () => {
  expect(marked('a\n', 'a\n\n', 2)[1]).toContain('↵');
});

test('what an ellipsis matched is not marked', () => {
  expect(marked('<... at 1>\n', '<Boat object at 2>\n', 8, 16)).toEqual([
    '<... at «1»>',
    '<Boat object at «2»>',
  ]);
});

test('texts with nothing in common are marked whole', () => {
  expect(marked("['ash', 'birch']\n", 'no such thing\n', 0)).toEqual([
    "«['ash', 'birch']»",
    '«no such thing»',
  ]);
});
