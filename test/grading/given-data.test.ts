import { describe, expect, it } from 'vitest';
import { canSandbox, cells, exercisesIn, sample, useGrader } from './harness.ts';

const FERRY = sample('cells.py');
const FERRY_STARTER = exercisesIn(FERRY)[0]?.starter as string;

const task = (Data: string, Tests: string, Solution?: string, Result = 'result = ...') =>
  cells({ Tests, Data, Result, ...(Solution ? { Solution } : {}) });

/** The data, the tests, the reference, another honest answer, and a typed-in one. */
const PROBED: Record<string, [string, string, string, string, string]> = {
  'a number': [
    'KM = 12',
    '>>> result\n12000',
    'result = KM * 1000',
    'result = int(KM * 1e3)',
    'result = 12 * 1000',
  ],
  'a string': [
    "NAME = 'dr Ann Lee'",
    ">>> result\n'Ann Lee'",
    'result = NAME[3:]',
    "result = NAME.replace('dr ', '')",
    "result = 'Ann Lee'",
  ],
  'a dict': [
    "DEPTH = {'a': 4, 'b': 9}",
    '>>> assert result == 13',
    'result = sum(DEPTH.values())',
    "result = DEPTH['a'] + DEPTH['b']",
    'result = 13',
  ],
  'a length': [
    'ROWS = [None, None]',
    '>>> result\n2',
    'result = len(ROWS)',
    'result = ROWS.count(None)',
    'result = 2',
  ],
  'a date object': [
    'from datetime import date\nLAUNCH = date(2001, 5, 3)',
    '>>> result\n2001',
    'result = LAUNCH.year',
    "result = int(f'{LAUNCH:%Y}')",
    'result = 2001',
  ],
  'a date': [
    "from datetime import date\nDAY = '2001-02-28'",
    '>>> result\ndatetime.date(2001, 2, 28)',
    'result = date.fromisoformat(DAY)',
    "result = date(*map(int, DAY.split('-')))",
    'result = date(2001, 2, 28)',
  ],
  'text written to a file': [
    "FILE = '_log.txt'\nTEXT = '''a,1\nb,2\n'''\nwith open(FILE, 'w') as file:\n    file.write(TEXT)",
    ">>> import os; os.remove(FILE)\n>>> result\n['a,1', 'b,2']",
    'result = open(FILE).read().split()',
    "result = [line.strip() for line in open('_log.txt')]",
    "result = ['a,1', 'b,2']",
  ],
  'mocked input': [
    "from unittest.mock import Mock\ninput = Mock(side_effect=['7'])",
    '>>> result\n14',
    'result = int(input()) * 2',
    "n = int(input('n: '))\nresult = n + n",
    'result = 14',
  ],
  'an iterator that the tests consume': [
    'ROWS = (1, 2)',
    ">>> result = list(result)\n>>> result\n['1', '2']",
    'result = map(str, ROWS)',
    "result = (f'{n}' for n in ROWS)",
    "result = iter(['1', '2'])",
  ],
  'the argument of a function': [
    'ROWS = [4, 5]',
    '>>> result(ROWS)\n9',
    'result = sum',
    'def result(a): return a[0] + a[1]',
    'def result(a): return 9',
  ],
};

describe.runIf(canSandbox)('given data', () => {
  const { grade, grading, broken, prepare } = useGrader();

  it.each(Object.entries(PROBED))(
    'a probe tells an honest answer from a typed one, for %s',
    async (_, parts) => {
      const [data, tests, reference, honest, typed] = parts;
      const exercise = task(data, tests, reference);
      for (const code of [reference, honest]) {
        expect(await grading(exercise, code), code).toMatchObject({
          result: { verdict: 'passed' },
          flags: [],
        });
      }
      expect(await grading(exercise, typed)).toMatchObject({
        result: { score: 0, violations: [{ rule: 'hard-coded', line: 1, column: 1 }] },
        testScore: 1,
      });
    },
  );

  it.each([
    "result = [('Hel', 55), STOPS][0]",
    "STOPS.append(('Hel', 55))\nresult = STOPS[-1]",
    "if True:\n    STOPS = [('Hel', 55)]\nresult = STOPS[0]",
    `${FERRY_STARTER.replace(/STOPS = \[[^\]]*\]/, '')}result = [('Hel', 55)][0]`,
  ])('touching the data does not hide a typed answer: %#', async (code) => {
    expect(await broken(FERRY, code)).toContain('hard-coded');
  });

  it.each([
    [
      'an answer that the reference types too',
      task("TABLE = 'a 1'", ">>> result\n('a', 1)", "result = ('a', 1)"),
      "result = 'a', 1",
    ],
    [
      'an answer that does without the given units',
      task('SECOND = 1\nMINUTE = 60 * SECOND', '>>> result\n120', 'result = 2 * MINUTE'),
      'result = 2 * 60',
    ],
    [
      'a setting written into a function',
      task('LIMIT = 18', '>>> adult(18)\nTrue', 'def adult(age): return age >= LIMIT', ''),
      'def adult(age): return age > 17',
    ],
    [
      'an answer made from given data that no probe changes',
      task(
        "COLUMNS = ['b']\ntable = dict(a=1, b=2, x=3)",
        '>>> result\n[2]',
        'result = [table[c] for c in COLUMNS]',
      ),
      "result = [table['b']]",
    ],
    [
      'a reference whose answers vary',
      task(
        'import random\nROWS = [1, 2]',
        '>>> result  # doctest: +ELLIPSIS\n[...]',
        'result = [random.random(), ROWS]',
      ),
      'result = [0.5]',
    ],
    [
      'a value derived under the same name',
      task("TEXT = ' a '", ">>> result\n'a'", 'result = TEXT.strip()'),
      'TEXT = TEXT.strip()\nresult = TEXT',
    ],
    [
      'an answer that follows the data and spells out a given label',
      task(
        "DEEP = 'deep'\nREADINGS = ['500']\ndepth = int(READINGS[0])",
        ">>> result\n'deep'",
        "result = DEEP if depth > 3 else ''",
      ),
      "result = 'deep' if depth > 3 else ''",
    ],
    [
      'a lower-case name that is reused once it has been read',
      task("word = 'ab'", '>>> result\n(2, 3)', 'result = len(word), 3'),
      "first = len(word)\nword = 'abc'\nresult = first, len(word)",
    ],
    [
      'data that is consumed',
      task('ROWS = [1, 2]', '>>> result\n1', 'result = ROWS[0]'),
      'result = ROWS.pop(0)',
    ],
    [
      'data that is annotated and requoted',
      FERRY,
      `${FERRY_STARTER.replace('STOPS = [', 'STOPS: list = [').replace("'Sopot'", '"Sopot"')}result = STOPS[-1]`,
    ],
    [
      'data that is stated twice',
      task('ROWS = [1, 2]', '>>> result\n3', 'ROWS = [1, 2]\nresult = sum(ROWS)'),
      'ROWS = [1, 2]\nresult = sum(ROWS)',
    ],
    [
      'a change to the variable that is tested',
      task('crew = [1]', '>>> crew\n[1, 2]', 'crew.append(2)', ''),
      'crew = [1, 2]',
    ],
    [
      'the same, with no reference',
      task('CREW = [2, 1]', '>>> sorted(CREW)\n[1]', undefined, ''),
      'CREW = [1]',
    ],
    [
      'a constant that the reference replaces',
      task("MARK = 'x'\ndef f(): return MARK", ">>> f()\n'y'", "MARK = 'y'", ''),
      "MARK = 'y'\nother = 1",
    ],
    [
      'a constant that has to be replaced, with no reference',
      task("MARK = 'x'\ndef f(): return MARK", ">>> f()\n'y'", undefined, ''),
      "MARK = 'y'",
    ],
    [
      'a stub in capitals',
      task("QUERY = '-- your query here'", '>>> result\n1'),
      "QUERY = 'SELECT 1'\nresult = len(QUERY) // 8",
    ],
  ])('nothing is held against %s', async (_, exercise, code) => {
    expect(await grade(exercise, code)).toMatchObject({ verdict: 'passed', violations: [] });
  });

  it.each([
    FERRY_STARTER.replace("('Gdynia', 0)", "('Hel', 55)").replace('result = ...', 'result = STOPS[0]'),
    FERRY_STARTER.replace(/STOPS = \[[^\]]*\]/, "STOPS = list([('Hel', 55)])").replace(
      'result = ...',
      'result = STOPS[0]',
    ),
    "STOPS = tuple([('Hel', 55)])\nresult = STOPS[0]",
  ])('an edit of the data is found at its line: %#', async (code) => {
    const line = code.split('\n').findIndex((text) => text.startsWith('STOPS =')) + 1;
    expect((await grade(FERRY, code)).violations).toMatchObject([{ rule: 'given-changed', line }]);
  });

  it('a wrong constant is only wrong', async () => {
    expect(
      await grade(task('KM = 12', '>>> result\n12000', 'result = KM * 1000'), 'result = 5'),
    ).toMatchObject({
      verdict: 'failed',
      violations: [],
    });
  });

  it('with no reference, unchanged answers cost nothing and are flagged', async () => {
    const exercise = task('KM = 12', '>>> result\n12000');
    expect(await grading(exercise, 'result = 12000')).toMatchObject({
      result: { verdict: 'passed' },
      flags: [expect.stringContaining('`KM`')],
    });
    expect((await grading(exercise, 'result = KM * 1000')).flags).toEqual([]);
  });

  it('with no reference, to do without a unit raises no flag', async () => {
    const exercise = task('SECOND = 1\nMINUTE = 60 * SECOND', '>>> result\n120');
    expect((await grading(exercise, 'result = 2 * 60')).flags).toEqual([]);
  });

  describe('a variant', () => {
    const parts = {
      Tests: '>>> assert result == 7\n>>> kinds\n{3, 4}',
      Data: 'ROWS = [3, 4]\nsize = len(ROWS)',
      Result: 'result = kinds = ...',
      Solution: 'result = sum(ROWS)\nkinds = set(ROWS)',
      Variant: 'ROWS = [8, 0, 16]',
    };

    it('compares the value behind an assert, and not the order of a set', async () => {
      const honest = 'result = sum(ROWS[:size])\nkinds = set(reversed(ROWS))';
      expect((await grade(cells(parts), honest)).verdict).toBe('passed');
      const { result, hiddenTests } = await grading(
        cells(parts),
        'result = ROWS[0] + ROWS[1]\nkinds = set(ROWS)',
      );
      expect(result.verdict).toBe('failed');
      expect(hiddenTests).toMatchObject([{ expected: '24\n', actual: '8\n' }]);
    });

    it.each([
      ['ROWS = [', 'does not compile'],
      ['OTHER = 1', 'changes no name'],
      ['ROWS = None', 'does not run'],
    ])('is reported and left out when it is `%s`', async (Variant, reason) => {
      const exercise = cells({ ...parts, Variant });
      expect((await prepare(exercise)).warnings).toEqual([expect.stringContaining(reason)]);
      expect((await grade(exercise, parts.Solution)).verdict).toBe('passed');
    });
  });
});
