import { DEFAULT_RUNTIME, type Exercise, type Sandboxes } from '@docgrade/contract';
import {
  type Gradable,
  getVersion,
  type Importer,
  type NewResult,
  type Store,
  type Version,
} from '@docgrade/course';
import { checkLesson, gradeSubmission, prepareExercise } from '@docgrade/grader';
import { LRUCache } from 'lru-cache';

const CACHED_BYTES = 16 * 2 ** 20;

export interface Grader extends Importer {
  grade(submission: Gradable): Promise<NewResult>;
}

/** Joins the grader to the stored exercises and to this worker's sandboxes. */
export function createGrader(store: Store, sandboxes: Sandboxes): Grader {
  const versions = new LRUCache<string, Version, Gradable>({
    maxSize: CACHED_BYTES,
    sizeCalculation: (version) => JSON.stringify(version).length,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }) =>
      getVersion(store, { id: context.exerciseId, version: context.version }),
  });
  const fingerprint = ({ runtime }: Exercise): string =>
    sandboxes.runtimes.find(({ name }) => name === (runtime ?? DEFAULT_RUNTIME))?.fingerprint ?? '';

  return {
    fingerprint,
    prepare: (exercise) => prepareExercise(exercise, sandboxes),
    checkLesson: (lesson) => checkLesson(lesson, sandboxes),
    async grade(submission) {
      const { id, prepared } = await versions.forceFetch(submission.versionId, { context: submission });
      const grading = await gradeSubmission(prepared, submission.code, sandboxes);
      return { grading, versionId: id, runtime: fingerprint(prepared.exercise) };
    },
  };
}
