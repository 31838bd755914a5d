import { InputError } from '@docgrade/contract';
import type { Reader } from '../store/store.ts';
import { getChapterRow } from './chapter-rows.ts';
import { type ExerciseFilter, getExerciseRow } from './exercise-rows.ts';

/** The exercise or chapter that a request names by slug, or with neither the whole course. */
export async function getTarget(
  store: Reader,
  courseId: string,
  { chapter, exercise }: { chapter?: string | undefined; exercise?: string | undefined },
): Promise<Omit<ExerciseFilter, 'slug'>> {
  const chapterId = chapter ? (await getChapterRow(store, courseId, chapter)).id : undefined;
  if (!exercise) return { courseId, chapterId };
  const row = await getExerciseRow(store, courseId, exercise);
  if (!chapterId || row.chapterId === chapterId) return { courseId, exerciseId: row.id };
  throw new InputError(
    'not-in-chapter',
    `The exercise "${exercise}" is in the chapter "${row.chapterSlug}", not in "${chapter}". Name only one of them.`,
  );
}
