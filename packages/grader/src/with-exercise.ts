import type { Exercise, Sandboxes } from '@docgrade/contract';
import type { Plan } from './plan.ts';
import { Executor } from './runner/executor.ts';
import { withSession } from './runner/session.ts';

/** Lends a fresh sandbox that holds the exercise's files and keeps its time limit. */
export function withExercise<T>(
  sandboxes: Sandboxes,
  { fileName, dataFiles, timeoutSeconds }: Exercise,
  { runtime, preload }: Pick<Plan, 'runtime' | 'preload'>,
  work: (executor: Executor) => Promise<T>,
): Promise<T> {
  const { timeSeconds, maxTimeSeconds } = sandboxes.limits;
  const seconds = timeoutSeconds === null ? timeSeconds : Math.min(timeoutSeconds, maxTimeSeconds);
  return withSession(sandboxes, { runtime, fileName, files: dataFiles, preload }, (session) =>
    work(new Executor(session, seconds)),
  );
}
