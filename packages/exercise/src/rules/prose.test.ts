import { describe, expect, it } from 'vitest';
import { readProseRules } from './prose.ts';

const STARTER =
  'from functools import reduce\nimport re, numpy as np\nROWS = [1]\nmin = 0\ndef tidy(rows, sorted): ...\n';

const read = (task: string, hints: string[] = []) => readProseRules(`"""\n${task}\n"""\n${STARTER}`, hints);

const rulesOf = (task: string, hints: string[] = []) =>
  read(task, hints)
    .rules.map(({ kind, rule }) => (kind === 'forbid' ? '-' : '+') + rule)
    .join(' ');

describe('a sentence that states rules', () => {
  it.each([
    ['Do not use slice', '-slice'],
    ["Don't use `while`, `try` or `lambda`.", '-while -try -lambda'],
    ['Don’t use if or for', '-if -for'],
    ['Never use for loops', '-for'],
    ['DO NOT USE recursion!', '-recursion'],
    ['You may not use loops', '-for -while'],
    ['Do not use `if`/`elif`/`else`', '-if'],
    ['Do not use `try` ... `except`', '-try'],
    ['Do not use ``match`` statements in this exercise', '-match'],
    ['Do not use `while` or any other control flow statement', '-while -control-flow'],
    ['Do not use the built-in `max()` function', '-max()'],
    ['Do not use built-in function sum', '-sum()'],
    ['Do not use enumerate', '-enumerate()'],
    ['Do not use `list.sort()` or `.pop()`', '-.sort() -.pop()'],
    ['Do not use the `count` and `index` methods', '-.count() -.index()'],
    ['Do not use `np.mean()`', '-numpy.mean()'],
    ['Do not use `datetime.strptime()`', '-.strptime()'],
    ['Do not use `reduce()`', '-reduce()'],
    ['Do not use the `json` module', '-import json'],
    ['Do not use `itertools`', '-import itertools'],
    ['Do not import anything', '-import'],
    ['Do not import any modules or libraries', '-import'],
    ['Do not import `math`', '-import math'],
    ['Do not use `@property`', '-@property'],
    ['Do not use a dataclass', '-@dataclass'],
    ['Do not use `zip()`, because that comes later', '-zip()'],
    ['Reverse `ROWS` without using `reversed()` or slicing', '-reversed() -slice'],
    ['Do not use `for`, use `while` instead', '-for +while'],
    ['Use `map()` but do not use `lambda`', '+map() -lambda'],
    ['Use `map()` instead of `for`', '+map()'],
    ['Use only negative indexes', '+getitem'],
    ['Use slicing and `str.index()`', '+slice +.index()'],
    ['Use a `while` loop to walk over `ROWS`', '+while'],
    ['Use a set comprehension', '+comprehension'],
    ['Use the built-in functions `abs()` and `round()`', '+abs() +round()'],
    ['Use the `setdefault` method with an empty list', '+.setdefault()'],
    ['Use the `heapq` module from the standard library', '+import heapq'],
    ['Use the `math.isqrt()` function', '+math.isqrt()'],
    ['Use the `classmethod` decorator', '+@classmethod'],
    ['Use `match` syntax', '+match'],
    ['Use f-string formatting', '+f-string'],
    ['Use the star `*` syntax', '+star'],
    ['Use an assignment expression', '+walrus'],
    ['Use the `assert` keyword', '+assert'],
    ['Use `try`/`except`', '+try'],
    ['Do not use `time.sleep()`', '-time.sleep()'],
    ['Do not use `statistics.tidy()`', '-statistics.tidy()'],
    ['Do not use loops (`for`, `while`)', '-for -while'],
    ['Use a slice, i.e.: `rows[1:3]`', '+slice'],
    ['Use `while True` to keep asking', '+while'],
    ['You must use recursion', '+recursion'],
    ['In `result_b`, use a slice', '+slice'],
  ])('%s', (sentence, rules) => {
    expect(rulesOf(`1. ${sentence}`)).toBe(rules);
    expect(read(`1. ${sentence}`).unenforced).toEqual([]);
  });
});

describe('a sentence in doubt gives no rule and is listed', () => {
  it.each([
    "Don't round the values",
    'Use `ROWS`',
    'Use `tidy()` to clean them',
    'Use `min` as the lower bound',
    'Use the `sorted` argument',
    'Use `input()` as you always do',
    'Use `dict` for the result',
    'Use a list of tuples',
    'Use `index` as the key',
    'Use `__len__()`',
    'Use `sum()` or a `for` loop',
    'Use `map()`/`filter()`',
    'Use either `for` or `while`',
    'Use only `len()` and `range()`',
    'Use `round()` if needed',
    'Use `lambda` (optional)',
    'Use `abs()` where it helps',
    'Use a loop',
    'Use `str` methods to tidy the text',
    'Do not use `list` methods',
    'Use `sum` as the name of the column',
    'Use `with` statement to test it',
    'Use `repr()` to check your object',
    'Use classes from `ROWS`',
    'Do not use any other modules',
    'Use text methods, e.g. `str.strip()`',
    'Use with care',
    'Use for each row a new line',
    'Use `smu()`',
    'Use the `checked` decorator',
    'Use `Boat.moor()` to stop',
    'Use `match` to find the digits',
    'Use `;` to part the fields',
    'Use class attributes',
    'Use a context manager',
    'Using `sum()`, add them up',
    'If the list is empty, use `max()` with a default',
    'Try not to use `if`',
    'Try to solve it without using `for`',
    'You do not have to use `while`',
    'Avoid `global`',
    'Do not use `if` in `result_a`',
    'In `result_a` do not use `if`',
    'For the header, do not use slice',
    'Do not use `for` inside the function',
    'Do not use `print()` to return the value',
    'Do not use `try` unless you must',
    'Do not use `if` more than once',
    'Do not use `if` or `while` twice',
    'Do not use `for` (in the first part)',
    'Do not use nested `for` or `while`',
    'Do not use `for ... else`',
    'Do not use `else`',
    'Do not use `elif`',
    'Do not use a dict comprehension',
    'Do not use negative indexes',
    'Do not use multiple inheritance',
    'Do not use global variables',
    'Do not use third-party modules',
    'Do not use any module except `math`',
    'Do not use modules, except for `math`',
    'Do not use any module, other than `re`',
    'Do not use `round(x, 2)`',
    'Do not use `list`',
    'Do not use only `if`',
    'Do not use quotes in the output',
    'Do not use `lambda` when a name exists',
  ])('%s', (sentence) => {
    expect(read(`1. ${sentence}`)).toMatchObject({
      rules: [],
      unenforced: [sentence],
    });
  });
});

describe('a task as a whole', () => {
  it.each([
    ['a function of SQL', '1. Write a query for the longest boat\n2. Use `max()`'],
    ['a permission', 'You can use `sum()`'],
    ['a remark about someone else', 'The tests do not use `print()`'],
    ['a hint', 'Hint: use `zip()`'],
    ['a question', 'Why do we never use `eval()`?'],
    ['items under a choice', '1. Pick one of these:\n   a. Use `for`\n   b. Use `while`'],
    ['items under a condition', '1. If it is short:\n   - Do not use `for`'],
    ['a second way', '1. Use `sum()`\n2. Alternatively, write a loop'],
    ['a ban under one of two parts', '1. Define `result_a`:\n   - Do not use `if`\n2. Define `result_b`'],
    ['a ban after one of two parts', '1. Write `up()`. Do not use `for`.\n2. Write `down()`'],
    [
      'one of two parts without a construct',
      '1. Store the top in `top` without using `max()`\n2. Store the rest in `rest`',
    ],
    ['a construct both asked for and banned', '1. Use `for`\n2. Do not use `for`'],
    ['a ban that a later step lifts', '1. Do not use `sum()`\n2. Check the total using `sum()`'],
    ['a ban on imports with one allowed', '1. Do not use `import`\n2. You may use the `math` module'],
    ['a method that the student is to write', '1. Define the method `copy()`\n2. Use `.copy()` to clone it'],
  ])('gives no rule for %s', (_, task) => {
    expect(rulesOf(task)).toBe('');
  });

  it('does not ban `for` when a comprehension is asked for or hinted at', () => {
    expect(rulesOf('1. Use a list comprehension\n2. Do not use a `for` loop')).toBe('+comprehension');
    expect(rulesOf('1. Do not use a `for` loop', ['A comprehension is shorter'])).toBe('');
  });

  it('does not ban what a hint suggests', () => {
    expect(rulesOf('1. Do not use `str.split()` or `while`', ['`str.split()`'])).toBe('-while');
  });

  it('joins wrapped lines and keeps the sentence as the source', () => {
    const task =
      '1. Define `result_a` and `result_b`\n2. Other requirements:\n   a. Do not use `while` or\n      slices\n#. Be brief';
    const source = 'Do not use `while` or slices';
    expect(read(task).rules).toEqual([
      { kind: 'forbid', rule: 'while', source, origin: 'prose', scope: null },
      { kind: 'forbid', rule: 'slice', source, origin: 'prose', scope: null },
    ]);
  });

  it('reads the items under "Do not use:"', () => {
    expect(rulesOf('1. Do not use:\n   - `max()`\n   - slices\n2. `len()` is fine')).toBe('-max() -slice');
  });

  it('enforces the known items of a list, and lists the sentence for the rest', () => {
    const sentence = 'Do not use `if`, `nonlocal` or `while`';
    expect(rulesOf(sentence)).toBe('-if -while');
    expect(read(sentence).unenforced).toEqual([sentence]);
  });
});
