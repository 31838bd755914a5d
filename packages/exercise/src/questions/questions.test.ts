import { describe, expect, it } from 'vitest';
import { exerciseOf } from '../testing/material.ts';

const question = (name, prose = '', above = '') =>
  `${above && `${above}\n`}def ${name}(n):\n    """${prose}\n\n    >>> ${name}(1)\n    1\n    """\n\n`;
const weightsOf = (text) =>
  Object.fromEntries(exerciseOf(text).weights.map(({ name, weight }) => [name, weight]));
const BOTH = question('area') + question('rim');

it("a cell's heading above a function is not its task", () => {
  expect(exerciseOf(question('area', 'Give it.', '# %% Result')).tasks[0]?.text).toBe('`area`: Give it.');
});

describe('a Questions cell', () => {
  it('gives weights', () => {
    const text = `# %% Questions\n# - area: 2.5\n# - \`rim\`: optional\n\n${BOTH}`;
    expect([weightsOf(text), exerciseOf(text).warnings]).toEqual([{ area: 2.5, rim: 0 }, []]);
  });

  it('warns of a name or a line that it cannot use', () => {
    expect(exerciseOf(`# %% Questions\n# - arae: 2\n# - rim: lots\n\n${BOTH}`).warnings).toEqual([
      expect.stringContaining('`arae`'),
      expect.stringContaining('"rim: lots"'),
    ]);
  });
});

describe('prose', () => {
  it.each([
    ['(3 points) Return the edge.', ''],
    ['Return the edge. [3 pts]', ''],
    ['Return the edge.\n\n    Points: 3', ''],
    ['', '# Question 2 - 3 points'],
    ['', '##########\n# Q2 (3 pts) #\n##########\n'],
  ])('gives points: %j %j', (prose, above) => {
    expect(weightsOf(question('area', '(1 point)') + question('rim', prose, above))).toEqual({
      area: 1,
      rim: 3,
    });
  });

  it('gives points in headings that name the questions', () => {
    expect(weightsOf(`"""\nQuestion 1: rim (4 points)\n2. \`area\` [1 pt]\n"""\n${BOTH}`)).toEqual({
      area: 1,
      rim: 4,
    });
  });

  it.each([
    ['(Optional) Return the edge.', ''],
    ['Optional: return the edge.', ''],
    ['Extra credit. Return the edge.', ''],
    ['Return the edge. This question is just for fun.', ''],
    ['', '# Q2 (optional)'],
    ['', '# Just for fun'],
  ])('makes one question optional: %j %j', (prose, above) => {
    expect(weightsOf(question('area') + question('rim', prose, above) + question('last'))).toEqual({
      rim: 0,
    });
  });

  it.each([
    '# Optional Questions',
    '#####\n# Extra credit #\n#####\n',
    '# The problems below are just for fun.',
  ])('opens a run of optional questions: %j', (above) => {
    const text =
      question('area') +
      question('rim', '', above) +
      question('more') +
      question('last', '', '# Required questions');
    expect(weightsOf(text)).toEqual({ rim: 0, more: 0 });
  });

  it('ends such a run at the next banner', () => {
    const banner = (title) => `#########\n# ${title} #\n#########\n`;
    expect(
      weightsOf(question('rim', '', banner('Optional')) + question('area', '', banner('Squares'))),
    ).toEqual({ rim: 0 });
  });

  it.each([
    'Takes an optional argument.',
    'Optional arguments are ignored.',
    'Returns 3 points on the edge.',
    'A win is worth 3 points.',
    'Add the extra credit to the score.',
    'Join them with a separator (optional).',
    'Optional: you may write a helper.',
    'Return the edge.\n\n    step (optional): the stride',
  ])('says nothing of weight: %j', (prose) => {
    for (const rim of [question('rim', prose), question('rim', '', prose.replace(/^/gm, '# '))])
      expect(exerciseOf(question('area') + rim)).toMatchObject({ weights: [], warnings: [] });
  });

  it('is not guessed from when only some questions state points, though a given helper need not', () => {
    const stated = question('area', '(2 points)') + question('rim', '(3 points)');
    expect(exerciseOf(stated + question('last'))).toMatchObject({
      weights: [],
      warnings: [expect.stringContaining('not for `last`')],
    });
    expect(weightsOf(`${question('given')}    return n * n\n\n${stated}`)).toEqual({ area: 2, rim: 3 });
  });
});

it("the task is the module's prose and then each question's, in the file's order", () => {
  const text = `"""Shapes."""\n\n${question('rim', 'The edge.')}${question('area', '', '# Find the inside.')}`;
  expect(exerciseOf(text).tasks).toEqual([
    { language: 'English', text: 'Shapes.\n\n`rim`: The edge.\n\n`area`: Find the inside.' },
  ]);
});

describe('the flags that a file runs its doctests with', () => {
  const flagsOf = (text) => exerciseOf(text).tests[0].examples[0].flags;

  it.each([
    'doctest.testmod(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE, verbose=1)',
    'flags = ELLIPSIS\nflags |= NORMALIZE_WHITESPACE\nrun_docstring_examples(area, {}, optionflags=flags)',
    'doctest.testmod(optionflags=12)',
    '# python -m doctest -o ELLIPSIS -o NORMALIZE_WHITESPACE task.py',
  ])('apply under the directives, unless the comparison is exact: %j', (call) => {
    expect(flagsOf(BOTH + call)).toEqual(['NORMALIZE_WHITESPACE', 'ELLIPSIS']);
    expect(flagsOf(BOTH.replace('area(1)', 'area(1)  # doctest: -ELLIPSIS') + call)).toEqual([
      'NORMALIZE_WHITESPACE',
    ]);
    const exact = `"""\nCompare: exact\n"""\n${BOTH}${call}`;
    expect([flagsOf(exact), exerciseOf(exact).compare]).toEqual([[], 'exact']);
  });
});

it.each([
  ['Name: TODO', 'task'],
  ['Name:', 'task'],
  ['Name: <your name>', 'task'],
  ['Name: ____\nAssignment: Shapes', 'Shapes'],
  ['Name: Sample Student\nCollaborators: none', 'task'],
  ['Name: Sample Student\nPID: A0', 'task'],
  ['Name: Todo List', 'Todo List'],
])('under the header %j the exercise is named %s', (header, name) => {
  expect(exerciseOf(`"""\n${header}\n"""\n${BOTH}`).name).toBe(name);
});
