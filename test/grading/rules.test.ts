import { type Exercise, OPERATORS } from '@docgrade/contract';
import { RULE_VOCABULARY } from '@docgrade/exercise';
import { gradeSubmission } from '@docgrade/grader';
import { describe, expect, it } from 'vitest';
import { canSandbox, cells, exercisesIn, useGrader } from './harness.ts';

const GIVEN = `import math as m
from functools import reduce
rows = [3, 1, 2]
for row in rows[1:]:
    if row: pass`;

const withRule = (kind: string, rule: string) =>
  cells({ Rules: `# - ${kind}: ${rule}`, Tests: '>>> done\nTrue', Imports: GIVEN, Result: '' });

/** For each rule: code that uses it, then code that only looks as if it did. */
const CASES: Record<string, [uses: string[], lookAlikes: string[]]> = {
  getitem: [
    ['x = rows[0]', 'x = rows.__getitem__(0)', 'from operator import itemgetter as g\nx = g(0)'],
    ['x: list[int] = []', 'def f(a: dict[str, int]) -> list[int]: pass', 'Row = tuple[int, str]'],
  ],
  slice: [
    ['x = rows[:1]', 's = slice\nx = s(1)', 'del rows[:1]'],
    ['x = "rows[1:]"  # rows[1:]', 'slice = 3\nx = slice'],
  ],
  if: [
    [
      'if rows: pass',
      'x = 1 if rows else 2',
      'x = [r for r in rows if r]',
      '__name__ = "__main__"\nif __name__ == "__main__": pass',
    ],
    ['if __name__ == "__main__":\n    if rows: pass', 'x = rows and 1'],
  ],
  try: [['try: pass\nfinally: pass'], ['x = "try"']],
  for: [
    ['for x in rows: pass', 'x = {r for r in rows}', 'x = sum(r for r in rows)'],
    ['x = list(map(str, rows))'],
  ],
  while: [['while False: pass'], ['for x in rows: pass']],
  match: [['match rows:\n    case _: pass'], ['match = 1']],
  with: [['with open(__file__): pass'], ['open(__file__).close()']],
  'control-flow': [['while False: pass', 'x = 1 if rows else 2', 'x = [r for r in rows]'], ['x = rows or 1']],
  comprehension: [['x = {r: r for r in rows}', 'x = sum(r for r in rows)'], ['for x in rows: pass']],
  lambda: [['f = lambda: 1'], ['def f(): pass']],
  def: [['def f(): pass', 'class A:\n    async def f(self): pass'], ['f = lambda: 1']],
  class: [['class A: pass'], ['x = rows.__class__']],
  inheritance: [['class A(list): pass'], ['class A: pass', 'class A(metaclass=type): pass']],
  recursion: [
    [
      'def f(n): return n and f(n - 1)',
      'def f(n): return g(n)\ndef g(n): return f(n)',
      'class A:\n    def f(self): return self.f()',
      'f = lambda n: n and f(n - 1)',
    ],
    ['def f(): return 1\ndef g(): return f()', 'def f(f): return f()'],
  ],
  yield: [['def f(): yield from rows'], ['def f(): return rows']],
  await: [['async def f(x): await x'], ['def f(): pass']],
  global: [['def f():\n    global rows'], ['x = globals()']],
  assert: [['assert rows'], ['x = AssertionError']],
  raise: [['def f(): raise KeyError'], ['x = KeyError()']],
  break: [['for x in rows: break'], ['for x in rows: continue']],
  continue: [['for x in rows: continue'], ['for x in rows: break']],
  star: [
    ['a, *b = rows', 'x = dict(**{})', 'x = {**{}}', 'def f(*a): pass'],
    ['x = 2 * 3 ** 2', 'def f(*, a): pass'],
  ],
  repetition: [["x = '-' * 3", 'x = 2 * [0]'], ['x = 2 + 3']],
  walrus: [['x = (y := 1)'], ['x = y = 1']],
  'f-string': [['x = f"{rows}"'], ['x = "{}".format(rows)']],
  import: [['import os', 'from os import path', 'x = __import__("os")'], ['x = m.pi']],
  'import os': [
    ['import os.path as p', 'from os import sep'],
    ['import re', 'os = 1'],
  ],
  'max()': [
    [
      'x = max(rows)',
      'top = max',
      'max = max(rows)',
      'def f(max=max): pass',
      'from builtins import max as top\nx = top(rows)',
      'import builtins as b\nx = b.max(rows)',
      'x = __builtins__["max"](rows)',
      'def f():\n    max = 1\ndef g(): return max(rows)',
      'class A:\n    max = 1\n    def f(self): return max(rows)',
    ],
    [
      'max = 0\nx = max',
      'def max(a): return a\nx = max(1)',
      'def f(max): return max()',
      'x = [max for max in rows]',
    ],
  ],
  'reduce()': [
    ['x = reduce(min, rows)', 'import functools as f\nx = f.reduce(min, rows)'],
    ['x = sum(rows)'],
  ],
  'math.sqrt()': [['x = m.sqrt(4)', 'from math import sqrt as root\nx = root(4)'], ['x = m.exp(4)']],
  '.sort()': [
    ['rows.sort()', 'list.sort(rows)', 'f = rows.sort', 'getattr(rows, "sort")()'],
    ['x = sorted(rows)'],
  ],
  '@property': [
    ['class A:\n    @property\n    def x(self): pass'],
    ['class A:\n    @staticmethod\n    def x(): pass'],
  ],
  'reversed-slice': [['x = rows[::-1]'], ['x = rows[::2]', 'x = rows[:-1]']],
  'if-statement': [['if rows: pass'], ['x = 1 if rows else 2']],
  'if-expression': [['x = 1 if rows else 2'], ['if rows: pass']],
  elif: [['if rows: pass\nelif m: pass'], ['if rows: pass\nelse:\n    if m: pass']],
  else: [['if rows: pass\nelse:\n    if m: pass', 'x = 1 if rows else 2'], ['if rows: pass\nelif m: pass']],
  'for-loop': [['for x in rows: pass'], ['x = [r for r in rows]']],
  'nested-loop': [['for x in rows:\n    while False: pass'], ['for x in rows: pass\nfor y in rows: pass']],
  'list-comprehension': [['x = [r for r in rows]'], ['x = {r for r in rows}']],
  'set-comprehension': [['x = {r for r in rows}'], ['x = {r: r for r in rows}']],
  'dict-comprehension': [['x = {r: r for r in rows}'], ['x = {r for r in rows}']],
  'generator-expression': [['x = sum(r for r in rows)'], ['x = [r for r in rows]']],
  'nested-def': [['def f():\n    def g(): pass'], ['class A:\n    def f(self): pass']],
  return: [['def f(): return 1'], ['def f(): yield 1']],
  'global-variable': [
    ['seen = []\ndef f(): seen.append(1)', 'def f():\n    global n'],
    ['TOP = 1\ndef f(): return TOP, rows', 'n = 1\ndef f():\n    n = 2\n    return n\nx = n'],
  ],
  nonlocal: [['def f(n):\n    def g():\n        nonlocal n'], ['def f():\n    global n']],
  assignment: [
    ['x = 1', 'rows += [1]', 'x: int = 1'],
    ['(x := 1)', 'x: int'],
  ],
  '=': [['x = 1'], ['rows += [1]']],
  'augmented-assignment': [['rows += [1]'], ['x = 1']],
  'annotated-assignment': [['x: int = 1'], ['x = 1']],
  del: [['del rows[0]'], ['rows.pop()']],
  list: [
    ['x = []', 'x = list("a")'],
    ['[a, b, c] = rows', 'x = isinstance(rows, list)'],
  ],
  dict: [['x = {}', 'x = dict()'], ['x = {1}']],
  set: [['x = {1}', 'x = set(rows)'], ['x = {}']],
  tuple: [['x = (1, 2)'], ['x = [1]', 'a, b = 1, 2', 'x = isinstance(1, (int, str))']],
  'string-method': [
    ['x = "a".upper()', 'x = map(str.strip, "a")'],
    ['x = rows.count(1)', 'import re\nx = re.split("a", "b")'],
  ],
  'list-method': [['rows.append(1)'], ['x = "a".upper()']],
  'import except math': [['import math, os', 'from os import sep'], ['import math\ndef f(): return math.pi']],
  '//': [['x = 7 // 2', 'x = 7\nx //= 2'], ['x = 7 / 2']],
  '%': [['x = 7 % 2'], ['x = "7 % 2"', 'x = "%d" % 2']],
  '*': [['x = 7 * 2'], ['x = 7 ** 2', 'x = max(*rows)', 'x = "-" * 2']],
  '-': [['x = 7 - 2'], ['x = 7', 'x = -2']],
  '+=': [['rows += [1]'], ['x = rows + [1]']],
  in: [['x = 1 in rows', 'x = 1 not in rows'], ['for x in rows: pass']],
  '@functools.wraps': [['from functools import wraps as w\n@w(len)\ndef f(): pass'], ['def f(): pass']],
};

/** Too doubtful to be forbidden, and good enough to meet a requirement. */
const DOUBTFUL: [rule: string, code: string][] = [
  ['getitem', 'x = rows[1:]'],
  ['getitem', 'rows[0] = 1'],
  ['list()', 'x = isinstance(rows, list)'],
  ['compile()', 'import re\nx = re.compile("a")'],
  ['.join()', 'import os.path\nx = os.path.join("a")'],
  ['.pop()', 'class A:\n    def pop(self): pass\nA().pop()'],
  ['star', 'def f(*, a): pass'],
  ['inheritance', 'class A(object): pass'],
  ['recursion', 'class A:\n    def size(self): return self.next.size()'],
];

describe.runIf(canSandbox)('rules', () => {
  const { grade, broken, prepare, sandboxes } = useGrader();
  const check = async (kind: string, rule: string, code: string) => {
    // The rules are all that preparing it again would change.
    const { rules } = exercisesIn(withRule(kind, rule))[0] as Exercise;
    const prepared = { ...(await prepare(withRule('forbid', 'slice'))), rules };
    const upload = `${code}\nglobals().update(done=True)\n`;
    const { verdict, violations } = (await gradeSubmission(prepared, upload, sandboxes())).result;
    expect(['passed', 'rule_violation'], code).toContain(verdict);
    return violations.some((violation) => violation.rule === rule);
  };

  it('are tested for every word of the vocabulary', () => {
    const words = RULE_VOCABULARY.map(({ rule }) => rule).filter(
      (rule) => !rule.includes('NAME') && !OPERATORS.has(rule),
    );
    expect(Object.keys(CASES)).toEqual(expect.arrayContaining(words));
  });

  it.for(Object.entries(CASES))(
    '`%s` covers its family and nothing else',
    async ([rule, [uses, lookAlikes]], { skip }) => {
      skip(rule === 'match' && sandboxes().runtimes[0]?.pythonVersion.startsWith('3.9.') === true);
      for (const code of uses) expect(await check('forbid', rule, code), code).toBe(true);
      for (const code of lookAlikes) expect(await check('forbid', rule, code), code).toBe(false);
      expect(await check('require', rule, uses[0] as string)).toBe(false);
      expect(await check('require', rule, lookAlikes[0] as string)).toBe(true);
    },
  );

  it.each([
    'def size(tree): return 1 + sum(map(lambda branch: size(branch), tree))',
    'class Tree(list):\n    def size(self): return 1 + sum(map(Tree.size, self))',
    'class Chain:\n    def __len__(self): return 1 + len(self.rest)',
  ])('take `%s` for recursion where that is required, and for none where it is banned', async (code) => {
    expect([await check('require', 'recursion', code), await check('forbid', 'recursion', code)]).toEqual([
      false,
      false,
    ]);
  });

  it('tell each operator from the others', async () => {
    const operators = [...OPERATORS];
    const lines = operators.map((operator) =>
      ['not', '~'].includes(operator) ? `${operator} a` : `a ${operator} b`,
    );
    const code = `def f(a, b):\n${lines.map((line) => `    ${line}\n`).join('')}done = True\n`;
    const { violations } = await grade(withRule('forbid', operators.join(', ')), code);
    const on = (index: number) => violations.filter(({ line }) => line === index + 2).map(({ rule }) => rule);
    for (const [index, operator] of operators.entries()) {
      const isAugmented = /^[-+*/%]+=$/.test(operator);
      expect(on(index).sort(), operator).toEqual(
        isAugmented ? [operator.slice(0, -1), operator] : [operator],
      );
    }
  });

  it.each(DOUBTFUL)('doubt about `%s` favours the student: %s', async (rule, code) => {
    expect(await check('forbid', rule, code)).toBe(false);
    expect(await check('require', rule, code)).toBe(false);
  });

  it("give the upload's line, the column in characters and the task's sentence", async () => {
    const task = cells({
      English: '# 1. Do not use slice',
      Tests: '>>> x\n[]',
      Data: 'ROWS = [1]',
      Result: 'x = ...',
    });
    const { violations } = await grade(task, "\nżółw = 'ż'; x = ROWS[1:]\n");
    expect(violations).toEqual([
      {
        rule: 'slice',
        line: 2,
        column: 22,
        question: 'Task',
        message: expect.stringContaining('Do not use slice'),
      },
    ]);
  });

  it('pass over given code that was reformatted, and see what was added inside it', async () => {
    const given =
      "def total(rows):\n    'Adds.'\n    result = 0\n    for row in rows[1:]:\n        ...\n    return result";
    const task = cells({ Rules: '# - forbid: slice, for, if', Tests: '>>> total([1, 2])\n2', Result: given });
    const edited =
      'def total( rows ):\n\tresult=0\n\tfor row in rows[ 1: ]:  # mine\n\t\tresult += row\n\treturn (result)\n';
    expect((await grade(task, edited)).verdict).toBe('passed');
    expect(await broken(task, edited.replace('+= row', '+= row if row else 0'))).toEqual(['if']);
  });

  it('forbid code in strings along with anything else, unless the task needs it', async () => {
    const parts = { Rules: '# - forbid: slice', Tests: '>>> x\n2', Result: 'x = ...' };
    expect(await broken(cells(parts), "x = eval('[1, 2][1:][0]')")).toEqual(['eval()']);
    expect(await broken(cells({ ...parts, Solution: "x = eval('2')" }), "x = eval('1 + 1')")).toEqual([]);
    expect(
      await broken(cells({ ...parts, Rules: '# - require: lambda' }), "x = (lambda: eval('2'))()"),
    ).toEqual([]);
  });

  it('from prose give way to the reference and to the given code', async () => {
    const English = '# 1. Do not use slice\n# 2. Do not use `while`\n# 3. Use `sorted()`';
    const parts = {
      Tests: '>>> x\n[2]',
      Setup: 'rows = sorted([2, 1])',
      Result: 'x = ...',
      Solution: 'x = rows[1:]',
    };
    const { rules, warnings, referenceStatus } = await prepare(cells({ English, ...parts }));
    expect(rules.map(({ rule }) => rule)).toEqual(['while']);
    expect(warnings).toEqual([
      expect.stringMatching(/slice.*reference/),
      expect.stringMatching(/sorted.*given code/),
    ]);
    expect(referenceStatus).toBe('passes');

    const stated = await prepare(cells({ Rules: '# - forbid: slice', ...parts }));
    expect([stated.rules.length, stated.referenceStatus]).toEqual([1, 'fails']);
  });
});
