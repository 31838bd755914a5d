import type { Exercise, Grading, PreparedExercise, Result, Sandboxes } from '@docgrade/contract';
import { toSuite } from './doctest/suite.ts';
import { examine } from './examine.ts';
import { bounded } from './feedback/bounded.ts';
import { syntaxError } from './feedback/code-error.ts';
import { summarize, wrongExercise } from './feedback/summary.ts';
import { BLANK_TEST, concealed } from './feedback/test-result.ts';
import { judge } from './judge.ts';
import { type Plan, planSchema } from './plan.ts';
import { compose } from './program/compose.ts';
import { Program } from './program/program.ts';
import { isUntouched } from './program/untouched.ts';
import { normalizeSource } from './python/source-text.ts';
import type { ParseFailure } from './runner/protocol.ts';
import { withExercise } from './with-exercise.ts';

function unreadable(failure: ParseFailure, upload: string, exercise: Exercise, plan: Plan): Grading {
  const message = 'Not run, because the file has a syntax error.';
  const hidden = [...toSuite(exercise.hidden).examples, ...plan.variants];
  const result: Omit<Result, 'summary'> = {
    verdict: 'syntax_error',
    score: 0,
    questions: [],
    tests: [
      ...toSuite(exercise.tests).examples.map(({ source, expected }) => ({
        ...BLANK_TEST,
        source,
        expected,
        message,
      })),
      ...hidden.map(() => concealed(false, message)),
    ],
    violations: [],
    error: syntaxError(failure, upload),
    output: '',
  };
  return {
    result: { ...result, summary: summarize(result) },
    testScore: 0,
    hiddenTests: [],
    flags: [],
    counterExamples: [],
    ownLines: [],
  };
}

/**
 * Runs an upload in a sandbox of its own, and judges it.
 * @throws SandboxFault when the sandbox failed; never for anything that the code does.
 */
export async function gradeSubmission(
  prepared: PreparedExercise,
  code: string,
  sandboxes: Sandboxes,
): Promise<Grading> {
  const { exercise } = prepared;
  const plan = planSchema.parse(prepared.plan);
  const upload = normalizeSource(code);
  const grading = await withExercise(sandboxes, exercise, plan, upload, async (executor) => {
    const program = await compose(executor.session, upload, plan);
    if (!(program instanceof Program)) return unreadable(program, upload, exercise, plan);
    const allowance = { ...sandboxes.limits, timeSeconds: executor.seconds };
    const subject = {
      prepared,
      plan,
      program,
      allowance,
      isUntouched: isUntouched(upload, program, exercise, plan.starter),
    };
    return judge(subject, await examine(executor, program, exercise, plan));
  });
  const { result } = grading;
  const mistaken = result.verdict === 'passed' ? null : wrongExercise(upload, exercise);
  return bounded({ ...grading, result: { ...result, summary: mistaken ?? result.summary } });
}
