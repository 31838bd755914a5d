import type { Violation } from '@docgrade/contract';
import type { Check, Suite } from '../doctest/suite.ts';
import type { Plan } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { namesBound } from '../python/bindings.ts';
import { blockOf, namesRead } from '../python/tree.ts';
import type { Executor } from '../runner/executor.ts';
import { answerOf, type Outcome } from '../runner/outcome.ts';
import { withProbe } from './rewrite.ts';

export interface Trial {
  program: Program;
  plan: Plan;
  suite: Suite;
  visible: Check[];
  /** How long the visible checks took. */
  seconds: number;
  /** The checks under each of the author's variants. */
  variants: Check[][];
}

/** Other data can make a loop endless, so a probe gets little more time than the given data took. */
export function probeSeconds(executor: Executor, seconds: number): number {
  return Math.min(executor.seconds, 1 + 2 * seconds);
}

function ownReads(program: Program): string[] {
  return [...program.own].flatMap((statement) => {
    const inner = new Set(blockOf(statement));
    return namesRead(statement, (node) => !inner.has(node));
  });
}

/** The names, and those that given code computes them from: `input` for `letter = input()`. */
function withSources(program: Program, names: string[]): Set<string> {
  const sources = new Set(names);
  for (const statement of program.body.toReversed()) {
    if (program.own.has(statement) || !namesBound(statement).some((name) => sources.has(name))) continue;
    for (const name of namesRead(statement)) sources.add(name);
  }
  return sources;
}

/** `proven`: right answers stayed the same wherever the reference's changed. `suspected`: the evidence is thinner. */
export async function findHardCoding(
  executor: Executor,
  trial: Trial,
): Promise<'proven' | 'suspected' | null> {
  const { program, plan, suite, visible } = trial;
  const isUnchanged = (outcomes: Outcome[], sensitive: number[]) =>
    sensitive.every((index) => {
      const [before, now] = [visible[index]?.outcome, outcomes[index]];
      return before && now && answerOf(now) !== null && answerOf(now) === answerOf(before);
    });
  const variants = plan.variants.map(({ answers }, index) => ({
    outcomes: (trial.variants[index] ?? []).map(({ outcome }) => outcome),
    sensitive: answers.flatMap((answer, at) => (answer === null || plan.observations[at] ? [] : [at])),
  }));
  const evidence = [...variants, ...plan.probes].filter(({ sensitive }) => sensitive.length > 0);
  // A wrong answer is simply wrong, however it was made.
  const earns = (index: number) => visible[index]?.passed && !plan.baseline[index];
  if (!evidence.some(({ sensitive }) => sensitive.some(earns))) return null;
  if (!variants.every(({ outcomes, sensitive }) => isUnchanged(outcomes, sensitive))) return null;

  for (const probe of plan.probes) {
    const source = withProbe(program, probe);
    if (source === null) return null;
    const { outcomes } = await executor.attempt(source, suite.steps, probeSeconds(executor, trial.seconds));
    if (!isUnchanged(outcomes, probe.sensitive)) return null;
  }

  const reads = ownReads(program);
  const sources = withSources(program, reads);
  const readsData = plan.data.some(({ name }) => sources.has(name));
  // The reference's answers may have changed only with a label, such as `STORM = 'storm'`, that this code spells out.
  const telling = plan.probes.filter(({ values }) => values.every(({ name }) => sources.has(name)));
  const isThin =
    (readsData && evidence.length - plan.probes.length + telling.length < 2) ||
    plan.unprobedNames.some((name) => reads.includes(name));
  return plan.hasWorkingReference && !isThin ? 'proven' : 'suspected';
}

function probedNames({ probes, variants }: Plan): string {
  const names = [
    ...probes.flatMap(({ values }) => values.map(({ name }) => name)),
    ...variants.flatMap(({ statements }) => statements.map(({ anchor }) => anchor)),
  ];
  return [...new Set(names)]
    .slice(0, 4)
    .map((name) => `\`${name}\``)
    .join(', ');
}

/** One for each question whose answers depend on the data. */
export function hardCodedViolations(program: Program, plan: Plan): Violation[] {
  const own = program.body.filter((statement) => program.own.has(statement));
  const answer = own.findLast((statement) =>
    namesBound(statement).some((name) => plan.testedNames.includes(name)),
  );
  const statement = answer ?? [...program.own][0];
  const sensitive = [
    ...plan.probes.flatMap((probe) => probe.sensitive),
    ...plan.variants.flatMap(({ answers }) => answers.flatMap((one, index) => (one === null ? [] : [index]))),
  ];
  const questions = new Set(sensitive.flatMap((index) => plan.roles[index]?.question ?? []));
  return (questions.size > 0 ? [...questions] : [null]).map((question) => ({
    rule: 'hard-coded',
    question,
    ...(statement ? program.position(statement) : { line: null, column: null }),
    message: `Your answer stays the same when the given data (${probedNames(plan)}) changes. Work it out from the data instead of typing it in.`,
  }));
}

export function hardCodedFlag(plan: Plan): string {
  return `Possibly hard-coded: the answers stay the same when the given data (${probedNames(plan)}) changes.`;
}
