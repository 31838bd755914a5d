import type { Role, Terms } from '@docgrade/contract';
import type { Extension } from '../generated/client.ts';
import type { ExerciseRow } from '../material/exercise-rows.ts';
import type { Reader } from '../store/store.ts';
import { resolveTerms } from './terms.ts';

export interface Learner {
  userId: string;
  role: Role;
  section: string | null;
}

/** Those that may concern `userId`, or all of the course's. */
export function loadExtensions(store: Reader, courseId: string, userId?: string): Promise<Extension[]> {
  return store.db.extension.findMany({
    where: { courseId, ...(userId && { OR: [{ userId }, { userId: null }] }) },
  });
}

export function termsFor(exercise: ExerciseRow, learner: Learner, extensions: Extension[]): Terms {
  const own = extensions.filter(
    ({ userId, section, chapterId, exerciseId }) =>
      (userId === null || userId === learner.userId) &&
      (section === null || section === learner.section) &&
      (chapterId === null || chapterId === exercise.chapterId) &&
      (exerciseId === null || exerciseId === exercise.id),
  );
  return resolveTerms(exercise, own);
}

/** Staff who try an exercise are held to no deadline and no attempt limit. */
export function bindingTerms(terms: Terms, role: Role): Terms {
  return role === 'student' ? terms : { ...terms, dueAt: null, closesAt: null, attemptLimit: null };
}
