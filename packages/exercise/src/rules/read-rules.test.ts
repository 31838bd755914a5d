import { ruleLine } from '@docgrade/contract';
import { describe, expect, it } from 'vitest';
import { readLayout } from '../layout/layout.ts';
import { readRules } from './read-rules.ts';

const stub = (name: string, docstring = 'Answer.') => `def ${name}(boats):\n    """${docstring}\n    """\n\n`;
const BOTH = stub('moor') + stub('cast_off');

function read(starter: string) {
  const found = readRules({ layout: readLayout(starter.split('\n'), false), starter });
  expect(found.unenforced).toEqual(found.listed.map(({ sentence }) => sentence));
  return { ...found, lines: found.rules.map(ruleLine) };
}

describe('a ban on `while`', () => {
  const BAN = 'Do not use `while`.';
  it.each([
    ['a docstring', stub('moor', `Return True if all fit. ${BAN}`) + stub('cast_off'), ['moor']],
    ['two docstrings', stub('moor', BAN) + stub('cast_off', BAN), ['moor', 'cast_off']],
    ['a comment on a definition', `${stub('moor')}# ${BAN}\n@cache\n${stub('cast_off')}`, ['cast_off']],
    ['a comment on the first definition', `# ${BAN}\n${BOTH}`, ['moor']],
    ['a comment inside one', `def moor():\n    pass\n    # ${BAN}\n\n${stub('cast_off')}`, ['moor']],
    [
      'a comment among examples',
      stub('moor', `\n    >>> # ${BAN}\n    >>> moor([])`) + stub('cast_off'),
      ['moor'],
    ],
    ['an inner function', `def moor():\n    def tie():\n        """${BAN}"""\n${stub('cast_off')}`, ['moor']],
    [
      'a method',
      `class Dock:\n    def fill(self):\n        """${BAN}"""\n    def clear(self): pass\n`,
      ['Dock.fill'],
    ],
    [
      'a comment on a method',
      `class Dock:\n    def fill(self): pass\n    # ${BAN}\n    def clear(self): pass\n`,
      ['Dock.clear'],
    ],
    ['a class', `class Dock:\n    """${BAN}"""\n    def fill(self): pass\n${stub('moor')}`, ['Dock']],
    [
      'a banner',
      `### Problem 1 ###\n# ${BAN}\n\n${stub('moor')}# Problem 2\n\n${stub('cast_off')}`,
      ['moor'],
    ],
    ['a question', `"""\nQuestion 1: moor\n${BAN}\n\nQuestion 2: cast_off\nGo.\n"""\n${BOTH}`, ['moor']],
    [
      'a part',
      `"""\nPart A: write \`moor\`.\n\nPart B: write \`cast_off\`. ${BAN}\n"""\n${BOTH}`,
      ['cast_off'],
    ],
    ['a cell', `# %% Question 1\n# ${BAN}\n\n${stub('moor')}# %% Question 2\n${stub('cast_off')}`, ['moor']],
    ['a step', `"""\n1. Write \`moor()\`. ${BAN}\n2. Write \`cast_off()\`.\n"""\n${BOTH}`, ['moor']],
    ['words before it', `"""In \`moor\`, do not use \`while\`."""\n${BOTH}`, ['moor']],
    ['words after it', `"""Do not use \`while\` in moor or cast_off."""\n${BOTH}`, ['moor', 'cast_off']],
    ['its subject', `"""\`cast_off\` must not use \`while\`."""\n${BOTH}`, ['cast_off']],
    ["the module's docstring", `"""${BAN}"""\n${BOTH}`, [null]],
    ['a comment at the top', `# ${BAN}\n\n${BOTH}`, [null]],
    ['a title', `"""Exercise 3\n\n${BAN}\n"""\n${BOTH}`, [null]],
    ['a note', `"""Moor them.\n\nNotes:\n- ${BAN}\n"""\n${BOTH}`, [null]],
    ['a `Rules` heading over sentences', `# Rules\n# - ${BAN}\n\n${BOTH}`, [null]],
    [
      'a docstring that speaks of the lab',
      stub('moor', 'Do not use `while` in this lab.') + stub('cast_off'),
      [null],
    ],
    ['the line after a hint', stub('moor', `Hint: count them.\n    ${BAN}`) + stub('cast_off'), ['moor']],
    [
      'a docstring whose data is a file',
      stub('moor', 'Count the lines in your file without `while`.') + stub('cast_off'),
      ['moor'],
    ],
    [
      'a docstring that names another function',
      stub('moor', 'Count the rows in `cast_off()` without `while`.') + stub('cast_off'),
      ['moor'],
    ],
    [
      'a comment that follows code and wraps',
      `def moor():\n    pass  # You may not\n          # use while loops.\n${stub('cast_off')}`,
      ['moor'],
    ],
    ['a line with no full stop', `# Do not use while loops\n# Return the count\n${BOTH}`, ['moor']],
  ])('takes its scope from %s', (_, starter, scopes) => {
    const { rules, listed } = read(starter);
    expect(rules).toMatchObject(scopes.map((scope) => ({ kind: 'forbid', rule: 'while', scope })));
    expect(listed).toEqual([]);
  });

  it.each([
    ['a question that names no function', `"""\nQuestion 1\n${BAN}\n\nQuestion 2\nGo.\n"""\n${BOTH}`],
    ['one answer of a script', `# ${BAN}\nfirst = ...\n\n# Any way will do.\nsecond = ...\n`],
  ])('is listed under %s', (_, starter) => {
    expect(read(starter)).toMatchObject({
      rules: [],
      listed: [{ sentence: BAN, reason: expect.stringContaining('could not be told') }],
    });
  });

  it('on the file spares the function that is told to use it', () => {
    const { lines, unenforced } = read(
      `"""${BAN}"""\n${stub('moor', 'Use a while loop.')}${stub('cast_off')}`,
    );
    expect([lines, unenforced]).toEqual([['forbid in cast_off: while', 'require in moor: while'], [BAN]]);
  });
});

it('a docstring that points to a tool does not require it', () => {
  expect(read(stub('moor', 'Use `str.split()` to get the words.'))).toMatchObject({
    rules: [],
    listed: [{ suggested: [{ kind: 'require', rule: '.split()', scope: 'moor' }] }],
  });
  expect(read(stub('moor', 'You must use `str.split()` to get the words.')).lines).toEqual([
    'require in moor: .split()',
  ]);
});

it('a comment that bans imports binds the file, wherever it stands', () => {
  expect(read(`LIMIT = 3\n# No other imports!\n${BOTH}`).lines).toEqual(['forbid: import']);
});

it('a comment that explains given code requires nothing', () => {
  expect(read(`def given(rows):\n    # use a while loop\n    return rows[0]\n${BOTH}`)).toMatchObject({
    rules: [],
    listed: [],
  });
});

describe('a `Rules` cell', () => {
  const withCell = (cell: string, task = 'Go.') =>
    read(`# %% English\n# ${task}\n\n# %% Rules\n${cell}\n\n# %% Result\n${BOTH}`);

  it('gives the same rule to several scopes', () => {
    expect(
      withCell('# - forbid in moor, cast_off: //\n# - require in `moor`: for\n# - forbid: import'),
    ).toMatchObject({
      lines: ['forbid in moor: //', 'forbid in cast_off: //', 'require in moor: for', 'forbid: import'],
      listed: [],
      warnings: [],
    });
  });

  it('warns of unknown words, unknown names and contradictions, and keeps the rest', () => {
    const found = withCell(
      '# - Forbid: if, max,\n#   .sort()\n# require: for, if\n# - forbid in mor: del\n# - be tidy',
    );
    expect(found.lines).toEqual(['forbid: if', 'forbid: .sort()', 'require: for', 'forbid in mor: del']);
    expect(found.warnings).toEqual(
      ['"max"', 'both forbids and requires `if`', '"mor"'].map((words) => expect.stringContaining(words)),
    );
    expect(found.unenforced).toEqual(['be tidy']);
  });

  it('replaces the prose, which is listed where the cell does not cover it', () => {
    const task = 'Do not use slicing. Do not use loops.';
    expect(withCell('# - forbid: slice, for', task)).toMatchObject({
      lines: ['forbid: slice', 'forbid: for'],
      listed: [
        { sentence: 'Do not use loops.', suggested: [{ kind: 'forbid', rule: 'while', scope: null }] },
      ],
    });
    expect(withCell('# - none', task)).toMatchObject({ rules: [], listed: [] });
  });
});

it('a `construct_check` example bans the nodes that have an exact word', () => {
  const examples = [
    '>>> from construct_check import check',
    ">>> check(HW_SOURCE_FILE, 'moor',",
    "...       ['Assign', 'For', 'Subscript', 'Recursion'])",
    'True',
  ];
  const { lines, rules } = read(stub('moor', `\n    ${examples.join('\n    ')}`) + stub('cast_off'));
  expect(lines).toEqual(['forbid in moor: =', 'forbid in moor: for-loop', 'forbid in moor: recursion']);
  expect(rules[0]?.origin).toBe('cell');
});
