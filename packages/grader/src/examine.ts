import type { Exercise } from '@docgrade/contract';
import { type DerivedChecks, runDerivedCalls } from './data/derived-calls.ts';
import { findHardCoding } from './data/hard-coded.ts';
import { withVariant } from './data/rewrite.ts';
import type { Standard } from './doctest/standard.ts';
import { type Check, toChecks, toSuite } from './doctest/suite.ts';
import type { Plan } from './plan.ts';
import type { Program } from './program/program.ts';
import type { Execution, Executor } from './runner/executor.ts';
import { NOT_RUN, type Outcome, succeeded } from './runner/outcome.ts';

/** All that running a program showed. Only `execution` and `visible` may be shown to its author. */
export interface Examination {
  execution: Execution;
  visible: Check[];
  hidden: Check[];
  /** The visible checks under each variant. */
  variants: Check[][];
  /** Of loading the file for the hidden checks and the variants. */
  hiddenLoads: Outcome[];
  hardCoding: 'proven' | 'suspected' | null;
  derived: DerivedChecks[];
}

/** Runs the visible examples, and sends the hidden ones only when those results are in. */
export async function runChecks(
  executor: Executor,
  source: string,
  { tests, hidden }: Exercise,
  standards: Standard[],
) {
  const [visibleSuite, hiddenSuite] = [toSuite(tests), toSuite(hidden)];
  const execution = await executor.execute(source, visibleSuite.steps);
  const goesOn = succeeded(execution.load) && hiddenSuite.examples.length > 0;
  const later = goesOn ? await executor.execute(source, hiddenSuite.steps) : null;
  return {
    execution,
    visible: toChecks(visibleSuite, execution, standards),
    hidden: toChecks(hiddenSuite, later, standards.slice(visibleSuite.examples.length)),
    hiddenLoads: [later?.load ?? NOT_RUN],
  };
}

export async function examine(executor: Executor, program: Program, exercise: Exercise, plan: Plan) {
  const checks = await runChecks(executor, program.source.text, exercise, plan.standards);
  const { execution, visible } = checks;
  const examination: Examination = { ...checks, variants: [], hardCoding: null, derived: [] };
  const observing = toSuite(exercise.tests, plan.observations);
  for (const variant of plan.variants) {
    const run = succeeded(execution.load)
      ? await executor.execute(withVariant(program, variant), observing.steps)
      : null;
    examination.variants.push(toChecks(observing, run, plan.standards));
    examination.hiddenLoads.push(run?.load ?? NOT_RUN);
  }
  const { variants } = examination;
  const suite = toSuite(exercise.tests);
  const trial = { program, plan, suite, visible, variants, seconds: execution.seconds };
  const hardCoding = await findHardCoding(executor, trial);
  return { ...examination, hardCoding, derived: await runDerivedCalls(executor, program, plan, trial) };
}
