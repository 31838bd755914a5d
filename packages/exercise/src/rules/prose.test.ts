import { describe, expect, it } from 'vitest';
import { readProseRules } from './prose.ts';

const STARTER =
  'from functools import reduce\nimport re, numpy as np\nROWS = [1]\nmin = 0\ndef tidy(rows, sorted): ...\n';

const read = (task: string) => readProseRules(`"""\n${task}\n"""\n${STARTER}`);

const rulesOf = (task: string) =>
  read(task)
    .rules.map(({ kind, rule }) => (kind === 'forbid' ? '-' : '+') + rule)
    .join(' ');

const listedOf = (task: string) => read(task).listed.map(({ sentence }) => sentence);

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
    ['Use `map()` instead of `for`', '+map() -for'],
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
    ['Do not use slice, i.e.: `rows[1:5]`', '-slice'],
    ['Do not use `slice`, `for`, `while` etc.', '-slice -for -while'],
    ['Keep the tail (do not use slicing) and go on', '-slice'],
    ['Slices are not allowed', '-slice'],
    ['In this task, lambdas are forbidden', '-lambda'],
    ['Using `abs()` or `.sort()` is not permitted here', '-abs() -.sort()'],
    ['Regular expressions may not be used', '-import re'],
    ['Neither for nor while loops are allowed', '-for -while'],
    ['There must not be any loops', '-for -while'],
    ['Change it to not use lambdas', '-lambda'],
    ['Do not use loops in your answer; use recursion instead', '-for -while +recursion'],
    ['No recursion, please', '-recursion'],
    ['NO FURTHER IMPORTS!', '-import'],
    ['No break or continue statements', '-break -continue'],
    ['Add them up without a loop', '-for -while'],
    ['Count the digits without converting the number to a string', '-str()'],
    ['You may not call `len()`', '-len()'],
    ['You should use a while loop, and not a for loop', '+while -for'],
    ['Your answer must **not** contain any "if" statements', '-if'],
    ['Do not change `ROWS` or use loops', '-for -while'],
    ['Write an expression that does not use `abs()`', '-abs()'],
    ['Python has `divmod()` for this, but you must not use it', '-divmod()'],
    ['Answers that use eval will get no credit', '-eval()'],
    ['Use recursion - you lose marks if you use assignment statements', '+recursion -assignment'],
    ['The answer has to be recursive', '+recursion'],
    ['Solve it recursively', '+recursion'],
    ['The answer must be iterative', '-recursion'],
    ['Banned functions: abs, pow', '-abs() -pow()'],
    ['Do not use these methods: count, index', '-.count() -.index()'],
    ['Do not use the // or % operators', '-// -%'],
    ['Do not use `+=`', '-+='],
    ['Do not use the in operator', '-in'],
    ['Do not use `and` or `or`', '-and -or'],
    ['Do not use `else`', '-else'],
    ['Do not use nested loops', '-nested-loop'],
    ['Do not use explicit loops', '-for-loop -while'],
    ['Do not use set or dict comprehensions', '-set-comprehension -dict-comprehension'],
    ['Do not use list comprehensions', '-comprehension'],
    ['Do not use sets or dictionaries', '-set -dict'],
    ['Do not use string methods', '-string-method'],
    ['Do not use global variables', '-global-variable'],
    ['Do not use the built-in sort', '-sorted() -.sort()'],
    ['Do not use `max()` to find the tallest', '-max()'],
    ['Do not use `[::-1]`', '-reversed-slice'],
    ['Do not define a function', '-def'],
    ['Do not use anything from the `math` module', '-import math'],
    ['No imports except math', '-import except math'],
    ['Do not import any module other than `re`', '-import'],
    ['Use only the `math` module', '-import except math'],
    ['No modules may be imported', '-import'],
    ['Neither abs() nor pow() may be used', '-abs() -pow()'],
    ['You may use any built-in except abs and pow', '-abs() -pow()'],
    ['We will not accept answers that use loops', '-for -while'],
    ['We ask that you not use slices', '-slice'],
    ['Write the loop yourself instead of calling max()', '-max()'],
    ['Find the tallest without sorting the list', '-sorted() -.sort()'],
    ['Converting the number to a string is not allowed', '-str()'],
    ['Do not use slicing with a negative step', '-reversed-slice'],
    ['Reverse it without slicing it backwards', '-reversed-slice'],
    ['Do not use the * operator to repeat the string', '-repetition'],
    ['Do not use the built-in in operator', '-in'],
    ['Do not use print anywhere in your tides.py file', '-print()'],
    ['Write a heap of your own, without heapq', '-import heapq'],
    ['Write all of these recursively, with no loops, even where one is shorter', '+recursion -for -while'],
    ['No try/except', '-try'],
    ['No break/continue', '-break -continue'],
    ['Solve it without a dictionary', '-dict'],
    ['Sets are not allowed in your solution', '-set'],
    ['Do not use the / or // operators', '-/ -//'],
    ['Your code must be loop-free', '-for -while'],
    ['There is a built-in abs function, but you may not use it here', '-abs()'],
    ['Do not create any lists', '-list'],
    ['Write a function that uses recursion to count the rows', '+recursion'],
    ['Return the height of the tide, computed recursively', '+recursion'],
    ['Return the total using a `while` loop', '+while'],
    ['Find the tallest mast recursively', '+recursion'],
    ['Double the heights using a list comprehension', '+comprehension'],
    ['You should be using recursion', '+recursion'],
    ['Print the grid using nested loops', '+nested-loop'],
    ['Your answer should be a single list comprehension', '+comprehension'],
  ])('%s', (sentence, rules) => {
    expect(rulesOf(`1. ${sentence}`)).toBe(rules);
    expect(listedOf(`1. ${sentence}`)).toEqual([]);
  });
});

describe('a sentence in doubt gives no rule and is listed', () => {
  it.each([
    'Use `tidy()` to clean them',
    'Use `input()` as you always do',
    'Use `dict` for the result',
    'Use `__len__()`',
    'Use `sum()` or a `for` loop',
    'Use `map()`/`filter()`',
    'Use either `for` or `while`',
    'Use only `len()` and `range()`',
    'Use `round()` if needed',
    'Use `lambda` (optional)',
    'Use `abs()` where it helps',
    'Use a loop',
    'Do not use the sum of the heights',
    'You must not peek at the built-in that does this',
    'Use only negative indexes',
    'Add them up, iteratively',
    'Do not use `+` on strings',
    'Flatten the nested rows recursively',
    'Add them up using recursion or a loop',
    'Do not sort the original list in place',
    'Your solution must be a single line',
    'Do not use any other string methods',
    'Do not use built-in functions',
    'Do not use `abs()` for the empty row',
    'Do not use loops other than `while`',
    'No imports except `math` and `random`',
    'Do not hard-code the answer',
    'Bonus: do it without loops',
    'Hint: do not use `while`',
    'Find a path with no loops',
    'Sets are not allowed',
    'Use `str` methods to tidy the text',
    'Use `sum` as the name of the column',
    'Use `with` statement to test it',
    'Use `repr()` to check your object',
    'Use text methods, e.g. `str.strip()`',
    'Use `smu()`',
    'Use the `checked` decorator',
    'Use `Boat.moor()` to stop',
    'Use a context manager',
    'Using `sum()`, add them up',
    'If the list is empty, use `max()` with a default',
    'Try not to use `if`',
    'Try to solve it without using `for`',
    'Avoid `global`',
    'Do not use `if` in `result_a`',
    'In `result_a` do not use `if`',
    'For the header, do not use slice',
    'Do not use `print()` to return the value',
    'Do not use `try` unless you must',
    'Do not use `if` more than once',
    'Do not use `if` or `while` twice',
    'Do not use `for` (in the first part)',
    'Do not use `for ... else`',
    'Do not use negative indexes',
    'Do not use multiple inheritance',
    'Do not use third-party modules',
    'Do not use `round(x, 2)`',
    'Do not use only `if`',
    'Do not use quotes in the output',
    'Do not use `lambda` when a name exists',
  ])('%s', (sentence) => {
    expect([rulesOf(`1. ${sentence}`), listedOf(`1. ${sentence}`)]).toEqual(['', [sentence]]);
  });
});

it.each([
  'Return None if there is no break',
  'Return the names without duplicates',
  'Return the row without the max value',
  'Tell whether no class has two teachers',
  'Negative heights are not allowed',
  "Don't round the values",
  'Do not change the import statement below',
  'Use `ROWS`',
  'Use the sorted list',
  'Use `min` as the lower bound',
  'Use `match` to find the digits',
  'Use for each row a new line',
  'Use class attributes',
  'You do not have to use `while`',
  'Feel free to use a loop',
  'Hint: use `zip()`',
  'Under the licence, you may not use this work for profit',
])('"%s" is no rule and is not listed', (sentence) => {
  expect(read(`1. ${sentence}`)).toEqual({ rules: [], listed: [] });
});

describe('a task as a whole', () => {
  it.each([
    ['a function of SQL', '1. Write a query for the longest boat\n2. Use `max()`'],
    ['a permission', 'You can use `sum()`'],
    ['a remark about someone else', 'The tests do not use `print()`'],
    ['what callers do', 'Return an iterator, so that callers can walk it using a for loop'],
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
    [
      'the steps of a hint',
      'HINT:\nDo not hurry.\nGo like this:\nstep 1: use a for loop\nInstead:\n1) use a while loop',
    ],
    ['the line under a heading for hints', 'HINT:\nUse a while loop.'],
    [
      'a function that the student is still to add',
      'Write a function `trim()`.\n\nDo not define other functions.',
    ],
    ['a method that the student is to write', '1. Define the method `copy()`\n2. Use `.copy()` to clone it'],
  ])('gives no rule for %s', (_, task) => {
    expect(rulesOf(task)).toBe('');
  });

  it('bans only the `for` statement when a comprehension is asked for or hinted at', () => {
    expect(rulesOf('1. Use a list comprehension\n2. Do not use a `for` loop')).toBe(
      '+comprehension -for-loop',
    );
    expect(rulesOf('1. Do not use a `for` loop\n\nHints:\n- A comprehension is shorter')).toBe('-for-loop');
  });

  it('spares the module that another sentence allows', () => {
    expect(rulesOf('1. Do not use `import`\n2. You may use the `math` module')).toBe('-import except math');
  });

  it('binds each function to what is required of each', () => {
    const starter =
      '# All functions must use recursion, or you get no credit.\n\ndef up(): ...\n\ndef down(): ...\n';
    expect(readProseRules(starter).rules.map(({ scope }) => scope)).toEqual(['up', 'down']);
  });

  it('binds the functions under a heading that a ban names', () => {
    const parts = '# Part A\ndef up(): ...\n\n# Part B\ndef down(): ...\n\ndef left(): ...\n';
    const scopes = (part: string) =>
      readProseRules(`"""Do not use abs() in ${part}."""\n\n${parts}`).rules.map(({ scope }) => scope);
    expect([scopes('Part B'), scopes('part A'), scopes('Part C')]).toEqual([['down', 'left'], ['up'], []]);
  });

  it('finds the function under a heading past a given helper', () => {
    const starter =
      'import math\n\n"""\nQ1. Add them up.\nDo not use abs().\n"""\n\ndef given():\n    return 60 * 60\n\ndef up(): ...\n\n# Q2\ndef down(): ...\n';
    expect(readProseRules(starter).rules).toMatchObject([{ rule: 'abs()', scope: 'up' }]);
  });

  it('takes an English "or" for no operator', () => {
    expect(rulesOf('Do not call `abs`, or otherwise drop the sign')).toBe('-abs()');
  });

  it('takes "this method" for no module', () => {
    expect(rulesOf('1. Do not use `import`\n2. You must use `abs()` for this method')).toBe('-import +abs()');
  });

  it('enforces what "such as" names, and lists the sentence for the rest', () => {
    const sentence = 'Do not use built-in functions such as abs() or pow(x, 2)';
    expect([rulesOf(sentence), listedOf(sentence)]).toEqual(['-abs() -pow()', [sentence]]);
  });

  it('lists a ban at the end of a sentence that is too long to read', () => {
    const sentence = `Add ${'one and '.repeat(70)}two, but do not use loops`;
    expect([rulesOf(sentence), listedOf(sentence)]).toEqual(['', [sentence]]);
  });

  it('gives a listed sentence its reason and its nearest rules', () => {
    expect(read('Try not to use loops').listed).toEqual([
      {
        sentence: 'Try not to use loops',
        reason: expect.stringContaining('advice'),
        suggested: ['for', 'while'].map((rule) => ({ kind: 'forbid', rule, scope: null })),
      },
    ]);
  });

  it('does not ban what a hint suggests', () => {
    expect(rulesOf('1. Do not use `str.split()` or `while`\n\nHints:\n- `str.split()`')).toBe('-while');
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
    expect(rulesOf('You may not:\n* use loops\n* import anything')).toBe('-for -while -import');
    expect(rulesOf('Not allowed:\n  abs\n  pow')).toBe('-abs() -pow()');
  });

  it('enforces the known items of a list, and lists the sentence for the rest', () => {
    const sentence = 'Do not use `if`, magic or `while`';
    expect(rulesOf(sentence)).toBe('-if -while');
    expect(listedOf(sentence)).toEqual([sentence]);
  });
});
