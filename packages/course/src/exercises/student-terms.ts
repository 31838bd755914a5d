import type { Role, Terms } from '@docgrade/contract';
import { z } from 'zod';
import { type Extension, Prisma } from '../generated/client.ts';
import { resolveTerms } from '../policy/terms.ts';
import { anyOf, PREPARED } from '../store/prepared.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Reader } from '../store/store.ts';
import type { ExerciseRow } from './exercise-rows.ts';

const extensionRowSchema = z.object({
  id: z.string(),
  courseId: z.string(),
  userId: z.string().nullable(),
  section: z.string().nullable(),
  chapterId: z.string().nullable(),
  exerciseId: z.string().nullable(),
  dueAt: z.string().nullable(),
  extraDays: z.number(),
  extraAttempts: z.number(),
  reason: z.string(),
  createdAt: z.date(),
});

export interface Learner {
  userId: string;
  role: Role;
  section: string | null;
}

/** Those that may concern any of `userIds`, or all of the course's. */
export function loadExtensions(store: Reader, courseId: string, userIds?: string[]): Promise<Extension[]> {
  const theirs = userIds
    ? Prisma.sql`AND ("userId" IS NULL OR "userId" = ${anyOf(userIds, 'uuid')})`
    : Prisma.empty;
  return rawRows(store, extensionRowSchema)`${PREPARED}
    SELECT id, "courseId", "userId", section, "chapterId", "exerciseId", "dueAt", "extraDays", "extraAttempts", reason, "createdAt"
    FROM "Extension" WHERE "courseId" = ${courseId}::uuid ${theirs}`;
}

function extensionsFor(exercise: ExerciseRow, learner: Learner, extensions: Extension[]): Extension[] {
  return extensions.filter(
    ({ userId, section, chapterId, exerciseId }) =>
      (userId === null || userId === learner.userId) &&
      (section === null || section === learner.section) &&
      (chapterId === null || chapterId === exercise.chapterId) &&
      (exerciseId === null || exerciseId === exercise.id),
  );
}

export function termsFor(exercise: ExerciseRow, learner: Learner, extensions: Extension[]): Terms {
  return resolveTerms(exercise, extensionsFor(exercise, learner, extensions));
}

/** Staff who try an exercise are held to no deadline and no attempt limit. */
export function bindingTerms(terms: Terms, role: Role): Terms {
  return role === 'student' ? terms : { ...terms, dueAt: null, closesAt: null, attemptLimit: null };
}

/** The binding terms for each of a class. Time zones are slow to work in, and most students have the same terms. */
export function classTerms(exercise: ExerciseRow, extensions: Extension[]): (learner: Learner) => Terms {
  const known = new Map<string, Terms>();
  return (learner) => {
    const own = extensionsFor(exercise, learner, extensions);
    const key = own.map(({ id }) => id).join();
    const terms = known.get(key) ?? resolveTerms(exercise, own);
    known.set(key, terms);
    return bindingTerms(terms, learner.role);
  };
}
