import { expect, test } from 'vitest';
import { findExercise } from './find-exercise.ts';

const exercises = [
  { slug: 'last-item', name: 'Last Item', fileName: 'last_item.py' },
  { slug: 'add', name: 'Add', fileName: 'list_add.py' },
  { slug: 'add-2', name: 'Add', fileName: 'set_add.py' },
];

test.each([
  ['answer.py', '# - Name: last item\n', 'last-item'],
  ['Downloads/Last_Item (2).py', 'x = 1', 'last-item'],
  ['set_add.py', '# - Name: Add\n', 'add-2'],
  ['last_item.py', '# - Name: Renamed since\n', 'last-item'],
])('%s holding %j is for %s', (path, code, slug) => {
  expect(findExercise(exercises, path, code)).toBe(slug);
});

test('a name that two exercises share is not guessed', () => {
  expect(() => findExercise(exercises, 'answer.py', '# - Name: Add\n')).toThrow('--exercise: add, add-2.');
});

test("a course's only exercise takes a file that names none, and not one that names another", () => {
  expect(findExercise(exercises.slice(0, 1), 'answer.py', 'x = 1')).toBe('last-item');
  expect(() => findExercise(exercises.slice(0, 1), 'answer.py', '# - Name: Other\n')).toThrow('--exercise');
});
