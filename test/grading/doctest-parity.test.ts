import { readFileSync } from 'node:fs';
import { DEFAULT_RUNTIME, type DoctestFlag, doctestFlagSchema } from '@docgrade/contract';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkException, checkOutput } from '../../packages/grader/src/doctest/compare.ts';
import { raisedBy } from '../../packages/grader/src/runner/outcome.ts';
import { withSession } from '../../packages/grader/src/runner/session.ts';
import { canSandbox, useGrader } from './harness.ts';

const ORACLE = readFileSync(new URL('./doctest_oracle.py', import.meta.url), 'utf8');
const FLAGS = doctestFlagSchema.options.filter((flag) => flag !== 'SKIP');

const piece = fc.constantFrom(
  ...[
    'a',
    'b',
    'ab',
    '.',
    '..',
    '...',
    ':',
    ' ',
    '  ',
    '\t',
    '\n',
    '\n\n',
    '\r',
    '\f',
    '\x1c',
    '\x85',
    '\xa0',
    '\u2028',
  ],
  ...[
    '<BLANKLINE>',
    '\n<BLANKLINE>\n',
    'True\n',
    'False\n',
    '1\n',
    '0\n',
    'ż',
    '\\u017c',
    '\\xa0',
    '😀',
    '\\U0001f600',
  ],
);
const TWINS: Record<string, string> = {
  'True\n': '1\n',
  'False\n': '0\n',
  '\n\n': '\n<BLANKLINE>\n',
  ż: '\\u017c',
  ' ': '\n',
};

/** The expected text is mostly the actual one, so that near misses are common. */
const texts = fc.array(fc.tuple(piece, piece, fc.nat(9)), { maxLength: 5 }).map((parts) => ({
  actual: parts.map(([part]) => part).join(''),
  expected: parts
    .map(([part, other, choice]) => [other, '...', TWINS[part], TWINS[part], TWINS[part]][choice] ?? part)
    .join(''),
}));
const flags = fc.subarray(FLAGS);

describe.runIf(canSandbox)("against CPython's doctest", () => {
  const { sandboxes } = useGrader({ DOCGRADE_LIMIT_TIME_SECONDS: '60' });
  const run = (sources: string[]) =>
    withSession(
      sandboxes(),
      { runtime: DEFAULT_RUNTIME, fileName: 'oracle.py', files: [], preload: [] },
      async (session) => {
        const groups = [sources.map((source) => ({ mode: 'example' as const, source: `${source}\n` }))];
        return (await session.run({ source: ORACLE, groups, seconds: 60, hurry: null })).outcomes.slice(1);
      },
    );
  const ask = (question: string, cases: unknown[]) =>
    `ask(${question}, ${JSON.stringify(JSON.stringify(cases))})`;
  const answers = (outcome: unknown): boolean[] => JSON.parse((outcome as { output: string }).output);

  /** Agreement means little unless both answers occur, and each directive changes some. */
  function expectAgreement<Case extends { flags: DoctestFlag[] }>(
    cases: Case[],
    theirs: boolean[],
    ours: (one: Case, index: number) => boolean,
    directives: DoctestFlag[],
  ) {
    expect(cases.filter((one, index) => ours(one, index) !== theirs[index])).toEqual([]);
    for (const flag of directives) {
      const without = (one: Case) => ({ ...one, flags: one.flags.filter((other) => other !== flag) });
      expect(
        cases.some((one, index) => ours(without(one), index) !== theirs[index]),
        flag,
      ).toBe(true);
    }
  }

  it('output is compared alike under every directive', async () => {
    const cases = fc
      .sample(fc.tuple(texts, flags), { seed: 7, numRuns: 20_000 })
      .map(([pair, set]) => ({ ...pair, flags: set }));
    const [reply] = await run([ask('output_matches', cases)]);
    const directives = FLAGS.filter((flag) => flag !== 'IGNORE_EXCEPTION_DETAIL');
    expectAgreement(
      cases,
      answers(reply),
      (one) => checkOutput(one.expected, one.actual, one.flags),
      directives,
    );
  });

  it('exceptions are worded and matched alike', async () => {
    const kinds: [raised: string, written: string][] = [
      ['ValueError', 'ValueError'],
      ['KeyError', 'KeyError'],
      ['Shut', 'oracle.Shut'],
      ['Shut.Tight', 'oracle.Shut.Tight'],
      ['SyntaxError', 'SyntaxError'],
    ];
    const samples = fc.sample(fc.tuple(fc.constantFrom(...kinds), fc.nat(5), texts, flags), {
      seed: 11,
      numRuns: 1500,
    });
    const cases = samples.map(([[raised, written], choice, { expected, actual }, set]) => ({
      source: `raise ${raised}(${JSON.stringify(actual)})`,
      expected: `${['Shut', 'other.ValueError'][choice] ?? written}${expected && ': '}${expected}\n`,
      flags: set,
    }));
    const [reply, ...outcomes] = await run([
      ask('exception_matches', cases),
      ...cases.map(({ source }) => source),
    ]);
    const ours = (one: (typeof cases)[number], index: number) =>
      checkException(one.expected, raisedBy(outcomes[index] ?? { kind: 'not-run' })?.text ?? '', one.flags);
    const directives = FLAGS.filter((flag) => flag !== 'DONT_ACCEPT_TRUE_FOR_1');
    expectAgreement(cases, answers(reply), ours, directives);
  });
});
