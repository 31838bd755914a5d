import type { Exercise, Sandboxes } from '@docgrade/contract';
import type { Plan } from './plan.ts';
import { Executor } from './runner/executor.ts';
import { modulesToPreload } from './runner/preload.ts';
import { withSession } from './runner/session.ts';

/** Lends a fresh sandbox for `code`, which holds the exercise's files and keeps its time limit. */
export function withExercise<T>(
  sandboxes: Sandboxes,
  { dataFiles, timeoutSeconds, starter, tests }: Exercise,
  { runtime, fileName }: Pick<Plan, 'runtime' | 'fileName'>,
  code: string,
  work: (executor: Executor) => Promise<T>,
): Promise<T> {
  const { timeSeconds, maxTimeSeconds } = sandboxes.limits;
  const seconds = timeoutSeconds === null ? timeSeconds : Math.min(timeoutSeconds, maxTimeSeconds);
  const examples = tests.flatMap((group) => group.examples.map(({ source }) => source));
  const preload = modulesToPreload([starter, code, ...examples]);
  return withSession(sandboxes, { runtime, fileName, files: dataFiles, preload }, (session) =>
    work(new Executor(session, seconds)),
  );
}
