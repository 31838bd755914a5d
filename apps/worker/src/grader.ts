import { DEFAULT_RUNTIME, type Exercise, type PreparedExercise, type Sandboxes } from '@docgrade/contract';
import {
  type Gradable,
  getVersion,
  type Importer,
  listEarlierVersions,
  type NewResult,
  type Store,
  type Version,
} from '@docgrade/course';
import { checkLesson, gradeSubmission, prepareExercise } from '@docgrade/grader';
import { LRUCache } from 'lru-cache';

const CACHED_BYTES = 16 * 2 ** 20;
const CACHED_HISTORIES = 1_000;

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
  const histories = new LRUCache<string, PreparedExercise[], { exerciseId: string; current: Version }>({
    maxSize: CACHED_BYTES,
    sizeCalculation: (earlier) => JSON.stringify(earlier).length,
    max: CACHED_HISTORIES,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }) =>
      listEarlierVersions(store, context.exerciseId, context.current),
  });
  const fingerprint = ({ runtime }: Exercise): string =>
    sandboxes.runtimes.find(({ name }) => name === (runtime ?? DEFAULT_RUNTIME))?.fingerprint ?? '';

  return {
    fingerprint,
    prepare: (exercise) => prepareExercise(exercise, sandboxes),
    checkLesson: (lesson) => checkLesson(lesson, sandboxes),
    async grade(submission) {
      const current = await versions.forceFetch(submission.versionId, { context: submission });
      const { id, number, prepared } = current;
      const context = { exerciseId: submission.exerciseId, current };
      const earlier = number > 1 ? await histories.forceFetch(id, { context }) : [];
      const grading = await gradeSubmission(prepared, submission.code, sandboxes, earlier);
      return { grading, versionId: id, runtime: fingerprint(prepared.exercise) };
    },
  };
}
