import { expect, test } from 'vitest';
import { findFolds, findPlaceToType } from './starter-layout.ts';

/** Builds a starter from its regions' texts. */
function starterOf(...parts) {
  let line = 1;
  const regions = parts.map(([kind, text]) => {
    const startLine = line;
    line += text.split('\n').length;
    return { kind, startLine, endLine: line - 1 };
  });
  return { starter: `${parts.map(([, text]) => text).join('\n')}\n`, regions };
}

function withCursor(exercise, code = exercise.starter) {
  const { from, to } = findPlaceToType(exercise, code);
  return `${code.slice(0, from)}«${code.slice(from, to)}»${code.slice(to)}`;
}

const TASK = '# %% English\n# 1. Fill in the ...\n# 2. Run it';
const TESTS = '"""\n>>> result\n3\n"""';
const CELLS = starterOf(
  ['text', `${TASK}\n`],
  ['tests', TESTS],
  ['data', 'A = 3'],
  ['answer', 'result = ...'],
);

test.each([
  ['an assigned placeholder', CELLS, 'result = «...»'],
  ['a body of pass', starterOf(['answer', 'def f():\n    pass  # here']), '    «pass»  # here'],
  ['a gap in given code', starterOf(['given', 'a = 1\nb = ...'], ['text', TASK]), 'b = «...»'],
  [
    "a function's body and not a prompt in its docstring",
    starterOf(['given', 'def f():\n    """\n    >>> if f():\n    ...     pass\n    ...\n    """\n    ...']),
    '"""\n    «...»',
  ],
  [
    'the end of an empty answer cell',
    starterOf(['data', 'bypass = 1'], ['answer', '# %% Result']),
    'Result\n«»',
  ],
])('the cursor starts on %s', (_, exercise, expected) => {
  expect(withCursor(exercise)).toContain(expected);
});

test('in a draft the cursor is after what was written', () => {
  const exercise = starterOf(['answer', 'result = ...'], ['tests', TESTS]);
  expect(withCursor(exercise, exercise.starter.replace('...', 'A + 1'))).toContain('A + 1«»\n"""');
});

test('boilerplate is folded even after lines are added above it', () => {
  const code = `import math\n${CELLS.starter}`;
  expect(findFolds(CELLS, code).map(({ from, to }) => code.slice(from, to))).toEqual([TASK, TESTS]);
});

test('what the student has written inside the boilerplate is never folded away', () => {
  const code = CELLS.starter.replace('# 2.', 'x = 1\n# 2.');
  expect(findFolds(CELLS, code).map(({ label }) => label)).toEqual(['Tests']);
});
