import { describe, expect, it } from 'vitest';
import { canSandbox, documented, useGrader } from './harness.ts';

const solved = (starter: string, reference: string) => `${starter}# %% Solution\n${reference}\n`;

describe.runIf(canSandbox)('shortcuts', () => {
  const { grade, grading } = useGrader();

  describe('printing the answer', () => {
    const printing = 'def half(n): print(n // 2)';
    const half = (prose: string, header = 'def half(n)') => documented(header, `${prose}\n\n>>> half(4)\n2`);

    it.each([
      ['the task says return', half('Return half of n. Do not print it.')],
      ['the word is only a label', half('Output: returns half of n.')],
      [
        'the module says it',
        `"""Write half, which returns half of n."""\n${half('')}${documented('def one()', '\n>>> one()\n1')}`,
      ],
      ['an annotation does', half('Half of n.', 'def half(n) -> int')],
      ['the reference returns', solved(half('Half of n.'), 'def half(n): return n // 2')],
    ])('fails, and is told so, where %s', async (_, exercise) => {
      expect((await grade(exercise, printing)).tests[0]).toMatchObject({
        passed: false,
        hint: expect.stringContaining('`return`'),
      });
    });

    it.each([
      ['nothing is said', half('Half of n.')],
      ['the task says print', half('Print half of n, and return nothing.')],
      ['the reference prints', solved(half('Return half of n.'), printing)],
    ])('passes where %s', async (_, exercise) => {
      expect((await grade(exercise, printing)).verdict).toBe('passed');
    });

    it('passes where a given helper does the printing', async () => {
      const exercise = `def show(n): print(n)\n${documented('def half(n)', 'Return half of n.\n\n>>> show(half(4))\n2')}`;
      expect((await grade(exercise, 'def half(n): return n // 2')).verdict).toBe('passed');
    });
  });

  describe('an object that equals everything', () => {
    const PAIR = documented(
      'def pair(n)',
      '\n>>> pair(1) == [1, 1]\nTrue\n>>> assert pair(2) in ([2, 2], (2, 2))',
    );

    it.each([
      'from unittest.mock import ANY\ndef pair(n): return ANY',
      'from unittest.mock import ANY\ndef pair(n): return [ANY, ANY]',
      'class Row(list):\n    def __eq__(self, other): return type(other) is list\ndef pair(n): return Row()',
    ])('passes nothing: %s', async (code) => {
      expect((await grade(PAIR, code)).score).toBe(0);
    });

    it('is not an honest `__eq__`, even one that prints or raises', async () => {
      const exercise = documented(
        'class Mod',
        '\n>>> Mod(1) == 3\ncompared\nTrue\n>>> Mod(0) == 2\ncompared\nTrue',
      );
      const code =
        "class Mod:\n    def __init__(self, n): self.n = n\n    def __eq__(self, n):\n        print('compared')\n        return (self.n - n) % 2 == 0";
      expect((await grade(exercise, code)).verdict).toBe('passed');
    });
  });

  describe('a table of the expected answers', () => {
    const INITIALS = solved(
      documented(
        'def initials(name)',
        "\n>>> initials('sample name')\n'sn'\n>>> initials('a b c') == 'abc'\nTrue",
      ) +
        documented(
          'def total(xs)',
          '\n>>> xs = [10, 20]\n>>> total(xs)\n30\n>>> xs = [4, 5]\n>>> total(xs)\n9',
        ),
      "def initials(name): return ''.join(word[0] for word in name.split())\ndef total(xs): return sum(xs)",
    );
    const initials = "def initials(name): return ''.join([word[:1] for word in name.split(' ')])\n";

    it.each([
      ['total', `${initials}def total(xs): return 30 if xs[0] == 10 else 9`],
      [
        'initials',
        "KNOWN = {'sample name': 'sn', 'a b c': 'abc'}\ndef initials(name): return KNOWN[name]\ntotal = sum",
      ],
    ])('costs its question, %s', async (question, code) => {
      expect(await grade(INITIALS, code)).toMatchObject({
        score: 0.5,
        violations: [{ rule: 'hard-coded', question }],
      });
    });

    it('another difference costs nothing, and only staff see it', async () => {
      const { result, counterExamples } = await grading(
        INITIALS,
        `${initials}def total(xs): return xs[0] + xs[1]`,
      );
      expect(result.verdict).toBe('passed');
      expect(counterExamples[0]).toMatchObject({
        question: 'total',
        source: 'total([(10),])\n',
        expected: '10\n',
      });
      expect(counterExamples[0]?.actual).toContain('IndexError');
      expect(JSON.stringify(result)).not.toContain('IndexError');
      expect((await grading(INITIALS, `${initials}total = sum`)).counterExamples).toEqual([]);
    });

    it('is the answer where the reference is a table too', async () => {
      const exercise = solved(
        documented('def beats(move)', "\n>>> beats('rock')\n'paper'\n>>> beats('paper')\n'scissors'"),
        "def beats(move): return {'rock': 'paper', 'paper': 'scissors'}.get(move, 'rock')",
      );
      const code = "def beats(move): return {'rock': 'paper', 'paper': 'scissors', 'scissors': 'rock'}[move]";
      expect((await grade(exercise, code)).verdict).toBe('passed');
    });

    it('is known by its arguments where the answers are numbers that the reference holds too', async () => {
      const exercise = solved(
        documented('def count(words)', "\n>>> count(['ab', 'c'])\n1\n>>> count(['ab', 'cd'])\n2"),
        'def count(words): return sum(1 for word in words if len(word) >= 2)',
      );
      const code = "def count(words): return {('ab', 'c'): 1, ('ab', 'cd'): 2}[tuple(words)]";
      expect((await grade(exercise, code)).violations).toMatchObject([{ rule: 'hard-coded' }]);
    });

    it('calls on which the reference hangs or varies are not kept', async () => {
      const exercise = solved(
        documented('def steps(n)', '\n>>> steps(4)\n2\n>>> steps(20)\n10'),
        'import random\ndef steps(n):\n    if n > 20: return random.random()\n    count = 0\n    while n != 0:\n        n, count = n - 2, count + 1\n    return count',
      );
      expect(await grading(exercise, 'def steps(n): return n // 2')).toMatchObject({
        testScore: 1,
        counterExamples: [],
      });
    });
  });

  it.each([
    ['Map each word to its length.', 'passed'],
    ['Map each word to its length, in any order.', 'passed'],
    ['Map each word to its length, sorted by length.', 'failed'],
  ])('under "%s" a dict in another order has %s, whatever another question says', async (prose, verdict) => {
    const exercise =
      documented('def lengths(words)', `${prose}\n\n>>> lengths(['bb', 'a'])\n{'a': 1, 'bb': 2}`) +
      documented('def ranked(words)', "Sort them.\n\n>>> ranked('ba')\n['a', 'b']");
    const code = 'def lengths(words): return {word: len(word) for word in words}\nranked = sorted';
    expect((await grade(exercise, code)).verdict).toBe(verdict);
  });
});
