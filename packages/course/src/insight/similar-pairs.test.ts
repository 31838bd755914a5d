import { expect, test } from 'vitest';
import { similarPairs } from './similar-pairs.ts';

const answer = (name: string, family: string) => ({
  name,
  shape: Array.from({ length: 80 }, (_, index) => ({
    text: `${family}${index}`,
    line: Math.floor(index / 10) + 1,
  })),
});

test('what much of the class wrote pairs nobody, and a rare match still shows', () => {
  const natural = Array.from({ length: 20 }, (_, index) => answer(`natural ${index}`, 'n'));
  const pairs = similarPairs([...natural, answer('author', 'rare'), answer('copier', 'rare')]);
  expect(
    pairs.map(({ left, right, similarity }) => [left.answer.name, right.answer.name, similarity]),
  ).toEqual([['author', 'copier', 1]]);
});
