import { exerciseSchema } from '@docgrade/contract';
import { describe, expect, it } from 'vitest';
import { readReference } from '../index.ts';
import { cells, exerciseOf, exercisesOf, SAMPLE_NAMES, sample } from '../testing/material.ts';

const rulesOf = ({ rules }) => rules.map(({ kind, rule }) => `${kind} ${rule}`);

const linesOfKind = ({ starter, regions }, wanted) =>
  regions
    .filter(({ kind }) => kind === wanted)
    .flatMap(({ startLine, endLine }) => starter.split('\n').slice(startLine - 1, endLine))
    .filter(Boolean);

describe('the sample layouts', () => {
  it.each([
    ['cells.py', 'ferry-last-stop', ['require getitem', 'forbid slice', 'forbid if', 'forbid try']],
    [
      'authored.py',
      'tide-range',
      ['forbid max()', 'forbid min()', 'forbid sorted()', 'forbid .sort()', 'forbid import', 'require for'],
    ],
    [
      'docstring.py',
      'ferry-split-heading',
      ['forbid slice', 'forbid while', 'forbid for', 'forbid control-flow'],
    ],
    ['hybrid.py', 'harbour-closed-error', ['forbid lambda']],
    ['region.py', 'region', ['forbid .join()']],
    ['functions.py', 'functions', []],
  ])('%s gives its slug and rules', (file, slug, rules) => {
    const exercise = exerciseOf(sample(file), file);
    expect([exercise.slug, rulesOf(exercise), exercise.warnings]).toEqual([slug, rules, []]);
  });

  it.each(SAMPLE_NAMES)('%s fits the schema, and its regions cover its starter', (file) => {
    for (const exercise of exercisesOf(sample(file), file)) {
      expect(exerciseSchema.parse(exercise)).toEqual(exercise);
      const ends = [0, ...exercise.regions.map(({ endLine }) => endLine)];
      expect(exercise.regions.map(({ startLine }) => startLine - 1)).toEqual(ends.slice(0, -1));
      expect(ends.at(-1)).toBe(exercise.starter.split('\n').length - 1);
    }
  });

  it('cells give metadata, tasks, hints, regions and the reference', () => {
    const exercise = exerciseOf(sample('cells.py'));
    expect(exercise).toMatchObject({
      name: 'Ferry Last Stop',
      difficulty: 'easy',
      lines: 1,
      minutes: 2,
      points: 1,
      tasks: [{ language: 'English' }, { language: 'Polish' }],
      hints: ['A negative index counts from the end'],
      reference: 'result = STOPS[-1]\n',
    });
    expect(linesOfKind(exercise, 'answer')).toEqual(['# %% Result', 'result = ...']);
    expect(linesOfKind(exercise, 'given')).toEqual(['# %% Types', 'result: tuple[str, int]']);
  });

  it('Points, Hidden and Variant are read', () => {
    expect(exerciseOf(sample('authored.py'))).toMatchObject({
      points: 4,
      hidden: [{ examples: [{ expected: '3\n' }, { expected: '0\n' }] }],
      variants: ['LEVELS = [5, 1, 8]\n'],
    });
  });

  it('a docstring gives the older spellings of the metadata', () => {
    expect(exerciseOf(sample('docstring.py'))).toMatchObject({
      difficulty: 'easy',
      lines: 2,
      minutes: 3,
      hints: ['`list.append()`'],
    });
  });
});

describe('cells', () => {
  it('may come in any order, with or without a space in the marker', () => {
    const exercise = exerciseOf(
      '#%% Imports\nimport math\n#%%Tests\n"""\n>>> x\n1\n"""\n\n# type: int\nx = ...\n#%% Run\n# - press play\n#%% About\n# - Name: Late\n#%% Trivia\n# Old\n',
    );
    expect(exercise).toMatchObject({ slug: 'late', tests: [{ examples: [{ source: 'x\n' }] }] });
    expect(exercise.notes).toEqual([
      { title: 'Run', text: '- press play' },
      { title: 'Trivia', text: 'Old' },
    ]);
    expect(linesOfKind(exercise, 'given')).toEqual(['#%% Imports', 'import math', '# type: int', 'x = ...']);
  });

  it('may hold tests as comments or bare prompts, and the starter still runs', () => {
    for (const body of ['# >>> x\n# 1', '>>> x\n1']) {
      const exercise = exerciseOf(`# %% Tests\n${body}\n# %% Result\nx = ...`);
      expect(exercise.tests[0].examples).toMatchObject([{ source: 'x\n', expected: '1\n' }]);
      expect(exercise.starter).toBe('# %% Tests\n# >>> x\n# 1\n# %% Result\nx = ...\n');
    }
  });

  it('titled Answer are the solution unless they hold only placeholders', () => {
    const unanswered = cells('A').replace('Result', 'Answer');
    expect(linesOfKind(exerciseOf(unanswered), 'answer')).toEqual(['# %% Answer', 'result = ...']);
    expect(exerciseOf(unanswered.replace('...', '1')).reference).toBe('result = 1\n');
  });

  it('make an exercise even without tests, so that it can be kept as a draft', () => {
    expect(exerciseOf('# %% About\n# - Name: A\nx = ...')).toMatchObject({ slug: 'a', tests: [] });
  });

  it('a heading inside a string is data', () => {
    const exercise = exerciseOf(cells('A', 'TEXT = """\n# English\n# Do not use if\n"""'));
    expect([exercise.tasks, exercise.rules]).toEqual([[], []]);
  });

  it('a Rules cell replaces the rules in the prose', () => {
    expect(rulesOf(exerciseOf(cells('A', '# %% English\n# Do not use if\n# %% Rules\n# - none')))).toEqual(
      [],
    );
  });

  it.each([
    ['Points: 2,5', { points: 2.5, warnings: [] }],
    ['Timeout: 10 s', { timeoutSeconds: 10, warnings: [] }],
    ['Runtime: `data`', { runtime: 'data' }],
    ['Points: 1,000', { points: 1, warnings: [expect.stringContaining('"1,000"')] }],
    ['Timeout: 2 min', { timeoutSeconds: null, warnings: [expect.stringContaining('"2 min"')] }],
  ])('reads the setting %s', (setting, expected) => {
    expect(exerciseOf(cells(`A\n# - ${setting}`))).toMatchObject(expected);
  });

  it('a faulty example is read as it was meant, with a warning', () => {
    const exercise = exerciseOf(cells('A').replace('>>> result', '>>>result'));
    expect(exercise.tests[0].examples[0].source).toBe('result\n');
    expect(exercise.warnings).toEqual([expect.stringContaining('lacks a space')]);
  });
});

describe('the module name', () => {
  it.each([
    ['harbour_a.py', 'Dock', 'harbour_a.py'],
    ['random.py', 'Dock Side', 'dock_side.py'],
    ['zadanie 1 (2).py', 'Dock', 'dock.py'],
    ['a-b.py', 'Random', 'exercise_random.py'],
    ['a-b.py', '2 Docks', 'exercise_2_docks.py'],
  ])('of %s named "%s" is %s', (path, name, fileName) => {
    expect(exerciseOf(cells(name), path).fileName).toBe(fileName);
  });
});

describe('a solution', () => {
  it('in a docstring section leaves the starter, which stays whole', () => {
    const exercise = exerciseOf(
      '"""\nName: A\n\nTests:\n    >>> x\n    1\n\nHidden:\n    >>> x + 1\n    2\n\nSolution:\n    x = 1\n"""\nx = ...\n',
    );
    expect(exercise).toMatchObject({ reference: 'x = 1\n', hidden: [{ examples: [{ source: 'x + 1\n' }] }] });
    expect(exercise.starter).toBe('"""\nName: A\n\nTests:\n    >>> x\n    1\n"""\nx = ...\n');
  });

  it('keeps its own comments and drops its alternatives', () => {
    const exercise = exerciseOf(
      cells('A', '# Solution\n# Given\na = 1\n# Variant 2\nb = 2\n# Alternative solution\nc = 3'),
    );
    expect([exercise.reference, exercise.variants]).toEqual(['# Given\na = 1\n# Variant 2\nb = 2\n', []]);
  });

  it('inside a function becomes the whole function', () => {
    const exercise = exerciseOf(
      'def one():\n    """\n    >>> one()\n    1\n    """\n    ...\n    # Solution\n    return 1\n',
    );
    expect(exercise.starter).not.toContain('return');
    expect(exercise.reference).toMatch(/^def one\(\):\n.*"""\n {4}return 1\n$/s);
  });

  it('in a region ends with the region', () => {
    const exercise = exerciseOf(cells('A', '# region Solution\nresult = 1\n# endregion\nprint(result)'));
    expect(exercise.starter).toMatch(/result = \.\.\.\n\nprint\(result\)\n$/);
  });

  it.each(['# %% Your solution', '# Write the solution here', '# Solution must be short', '# %% Resolution'])(
    'is not announced by "%s"',
    (line) => {
      expect(exerciseOf(cells('A', `${line}\nmore = ...`)).starter).toContain('more = ...');
    },
  );
});

describe('a reference in a file of its own', () => {
  const { starter } = exerciseOf(sample('cells.py'));

  it.each([
    ['a bare answer', 'result = STOPS[3]'],
    ['the starter filled in', starter.replace('result = ...', 'result = STOPS[3]')],
    ['a file with a Solution cell', `${starter}\n# %% Solution\nresult = STOPS[3]\n`],
  ])('is taken out of %s', (_, text) => {
    expect([readReference(text), readReference(text, starter)]).toEqual([
      'result = STOPS[3]\n',
      'result = STOPS[3]\n',
    ]);
  });

  it('repeats the given statements that depend on what it redefines, and no others', () => {
    const given = 'SIZE = 2\nclass Box:\n    pass\nBOX = Box()\n';
    expect(readReference(given.replace('pass', 'side = SIZE'), given)).toBe(
      'class Box:\n    side = SIZE\nBOX = Box()\n',
    );
  });
});
