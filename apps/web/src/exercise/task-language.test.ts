import { expect, test } from 'vitest';
import { chooseTask, languageTag } from './task-language.ts';

const TASKS = [{ language: 'Polish' }, { language: 'English' }];

test.each([
  [null, ['pl-PL', 'en'], 'Polish'],
  [null, ['de', 'pl'], 'Polish'],
  [null, ['fr'], 'English'],
  [null, ['en-US@posix'], 'English'],
  ['English', ['pl'], 'English'],
  ['German', ['pl'], 'Polish'],
])('with the choice %s and a browser in %j the task is in %s', (chosen, tags, language) => {
  expect(chooseTask(TASKS, chosen, tags)).toEqual({ language });
});

test('a language has its tag, and an unknown one has none', () => {
  expect(['Polish', 'Hebrew', 'Pirate'].map(languageTag)).toEqual(['pl', 'he', undefined]);
});
