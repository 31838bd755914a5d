import type { Exercise } from '@docgrade/contract';
import { type Check, toSuite } from '../doctest/suite.ts';
import { runChecks } from '../examine.ts';
import { blankLines } from '../program/compose.ts';
import type { Executor } from '../runner/executor.ts';
import { stopOf, succeeded } from '../runner/outcome.ts';
import { type ExampleFacts, studyExamples } from './examples.ts';
import { type StarterStudy, studyStarter } from './starter.ts';

export interface Baseline {
  starter: StarterStudy;
  /** Of the visible, then the hidden examples. */
  facts: ExampleFacts[];
  checks: Check[];
  /** Whether each check can be passed without writing anything. */
  passes: boolean[];
  /** The starter runs as it is, and passes every check. */
  isSolved: boolean;
}

export async function studyBaseline(executor: Executor, exercise: Exercise): Promise<Baseline> {
  const facts = await studyExamples(
    executor.session,
    toSuite([...exercise.tests, ...exercise.hidden]).examples,
  );
  const starter = await studyStarter(executor, exercise.starter);
  const runsAsItIs = starter.syntaxError === null && succeeded(starter.load);
  // What an empty file passes, such as an `import`, earns nothing either.
  const source = starter.canLoad ? blankLines(exercise.starter, starter.plan.brokenLines) : '';
  const run = async () => {
    const { visible, hidden } = await runChecks(executor, source, exercise);
    return [...visible, ...hidden];
  };
  const checks = await run();
  // A starter that draws random numbers can pass a check by luck.
  const again = checks.some(({ outcome }) => stopOf(outcome)) ? checks : await run();
  const passes = checks.map(({ passed }, index) => passed || (again[index]?.passed ?? false));
  const passesAll = [...checks, ...again].every(({ passed }) => passed);
  return { starter, facts, checks, passes, isSolved: runsAsItIs && passesAll };
}
