import { readFileSync } from 'node:fs';
import { type Exercise, gradingSchema, type PreparedExercise, type Sandboxes } from '@docgrade/contract';
import { readChapters } from '@docgrade/exercise';
import { gradeSubmission, prepareExercise } from '@docgrade/grader';
import { afterAll, beforeAll } from 'vitest';
import { openTestSandboxes } from '../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { hasSandbox, services } from '../support/services.ts';

export const canSandbox = hasSandbox();

export const sample = (name: string) =>
  readFileSync(new URL(`../fixtures/samples/${name}`, import.meta.url), 'utf8');

export function exercisesIn(text: string, path = 'task.py'): Exercise[] {
  return readChapters([{ path, bytes: Buffer.from(text) }]).chapters.flatMap(({ exercises }) => exercises);
}

/** An exercise file from its cells, in the order given. */
export function cells(parts: Record<string, string>): string {
  const body = Object.entries(parts).map(([title, text]) =>
    title === 'Tests' || title === 'Hidden'
      ? `# %% ${title}\n"""\n${text}\n"""\n`
      : `# %% ${title}\n${text}\n`,
  );
  return ['# %% About\n# - Name: Task\n', ...body].join('\n');
}

/** Real sandboxes for the tests of the enclosing suite. */
export function useGrader(env: Record<string, string | undefined> = {}, launcher?: 'docker' | 'bubblewrap') {
  let opened: Awaited<ReturnType<typeof openTestSandboxes>>;
  beforeAll(async () => {
    opened = await openTestSandboxes(launcher ?? (services.bubblewrap ? 'bubblewrap' : 'docker'), env);
  });
  afterAll(() => opened?.close());

  const cache = new Map<string, Promise<PreparedExercise>>();
  /** Through JSON, as the worker gets it from the database. */
  const prepare = (source: string | Exercise): Promise<PreparedExercise> => {
    const exercise = typeof source === 'string' ? (exercisesIn(source)[0] as Exercise) : source;
    const key = JSON.stringify(exercise);
    const prepared =
      cache.get(key) ?? prepareExercise(exercise, opened).then((one) => JSON.parse(JSON.stringify(one)));
    cache.set(key, prepared);
    return prepared;
  };
  const grading = async (source: string | Exercise, code: string, sandboxes: Sandboxes = opened) =>
    gradingSchema.parse(await gradeSubmission(await prepare(source), code, sandboxes));
  const grade = async (source: string | Exercise, code: string) => (await grading(source, code)).result;
  const broken = async (source: string, code: string) =>
    (await grade(source, code)).violations.map(({ rule }) => rule);
  return { prepare, grading, grade, broken, sandboxes: () => opened };
}

/** A function or class whose docstring holds `text`, with `body` as its code. */
export function documented(header: string, text: string, body = ''): string {
  const indented = (lines: string) => lines.replace(/^(?=.)/gm, '    ');
  return `${header}:\n${indented(`"""${text}\n"""\n${body}`)}\n\n`;
}
