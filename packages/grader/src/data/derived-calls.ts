import type { CounterExample, Violation } from '@docgrade/contract';
import { asPrinted } from '../doctest/compare.ts';
import { type Check, toCheck } from '../doctest/suite.ts';
import { asTranscript } from '../feedback/test-result.ts';
import type { Derivation, Plan } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { type QuestionMap, roleOf } from '../questions.ts';
import type { Executor } from '../runner/executor.ts';
import { NOT_RUN } from '../runner/outcome.ts';
import { probeSeconds } from './hard-coded.ts';
import { holdsAsConstants } from './held-constants.ts';

const MAX_COUNTER_EXAMPLES = 5;
const PER_FUNCTION = 2;

export interface DerivedChecks {
  derivation: Derivation;
  /** One for each of its calls. */
  checks: Check[];
}

/** Tries the derived calls of the functions that pass their examples. */
export async function runDerivedCalls(
  executor: Executor,
  program: Program,
  plan: Plan,
  { visible, seconds }: { visible: Check[]; seconds: number },
): Promise<DerivedChecks[]> {
  const due = plan.derivations.filter(({ checks }) => checks.every((index) => visible[index]?.passed));
  if (due.length === 0) return [];
  const steps = due.flatMap(({ calls }) => calls.map(({ source }) => [{ mode: 'example' as const, source }]));
  const { outcomes } = await executor.attempt(program.source.text, steps, probeSeconds(executor, seconds));
  const rest = outcomes.values();
  return due.map((derivation) => {
    const model = visible[derivation.checks[0] ?? 0];
    const standard = model && { ...model.standard, gives: 'either' as const };
    const flags = model?.example.flags.filter((flag) => flag === 'NORMALIZE_WHITESPACE') ?? [];
    const checks = derivation.calls.map(({ source, expected }) => {
      const example = {
        source,
        expected: asPrinted(expected).replace(/^(?=[ \t]*\n)/gm, '<BLANKLINE>'),
        flags,
      };
      return toCheck({ ...example, expectedException: null }, rest.next().value ?? NOT_RUN, standard);
    });
    return { derivation, checks };
  });
}

/** A table of the expected answers is a violation. Any other difference from the reference is only told to staff. */
export function judgeDerivedCalls(
  derived: DerivedChecks[],
  program: Program,
  plan: Plan,
  questions: QuestionMap,
): { violations: Violation[]; counterExamples: CounterExample[] } {
  const violations: Violation[] = [];
  const counterExamples: CounterExample[] = [];
  for (const { derivation, checks } of derived) {
    const { name, known, calls } = derivation;
    const owners = derivation.checks.flatMap((index) => roleOf(plan, index).question ?? []);
    const question = owners.includes(name) ? name : owners[0];
    if (question === undefined) continue;
    const news = checks.filter((_, index) => calls[index]?.isNew);
    const getsNone =
      news.length > 0 && news.every(({ passed, outcome }) => !passed && outcome.kind === 'ran');
    const definition = getsNone ? questions.reach.definitions(name).at(-1) : undefined;
    if (definition && holdsAsConstants(questions.reach.of(name), known)) {
      const message = `\`${name}\` gives the answers of the examples, which are typed into it, and no right answer for other arguments. Work the answer out from the arguments.`;
      violations.push({ rule: 'hard-coded', ...program.position(definition), message, question });
      continue;
    }
    const wrong = checks.filter(({ passed, outcome }) => !passed && outcome.kind !== 'not-run');
    for (const { example, outcome } of wrong.slice(0, PER_FUNCTION)) {
      const actual = outcome.kind === 'ran' ? asTranscript(outcome) : 'It did not finish.\n';
      counterExamples.push({ question, source: example.source, expected: example.expected, actual });
    }
  }
  return { violations, counterExamples: counterExamples.slice(0, MAX_COUNTER_EXAMPLES) };
}
