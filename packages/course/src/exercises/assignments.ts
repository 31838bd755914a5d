import type { ExerciseSummary, Terms } from '@docgrade/contract';
import { isStaff, type Seat } from '../accounts/seat.ts';
import type { Extension } from '../generated/client.ts';
import { stateAt } from '../policy/terms.ts';
import type { Reader } from '../store/store.ts';
import { type ExerciseFilter, type ExerciseRow, noSuchExercise, selectExercises } from './exercise-rows.ts';
import { loadExtensions, termsFor } from './student-terms.ts';

/** An exercise as it is set for one person. */
export interface Assignment {
  exercise: ExerciseRow;
  terms: Terms;
  state: ExerciseSummary['state'];
}

/** Null where the person may not see it at the time `at`. */
export function assignmentOf(
  seat: Seat,
  exercise: ExerciseRow,
  extensions: Extension[],
  at: Date,
): Assignment | null {
  const terms = termsFor(exercise, { ...seat, userId: seat.actor.userId }, extensions);
  const state = stateAt(terms, at);
  if (!isStaff(seat) && state !== 'open' && state !== 'closed') return null;
  return { exercise, terms, state: seat.course.archived && state === 'open' ? 'closed' : state };
}

/** Those that the person may see. */
export async function selectAssignments(
  store: Reader,
  seat: Seat,
  filter: Omit<ExerciseFilter, 'courseId'>,
): Promise<Assignment[]> {
  const exercises = await selectExercises(store, { ...filter, courseId: seat.course.id });
  const extensions = await loadExtensions(store, seat.course.id, [seat.actor.userId]);
  return exercises.flatMap((exercise) => assignmentOf(seat, exercise, extensions, store.now()) ?? []);
}

export async function getAssignment(store: Reader, seat: Seat, slug: string): Promise<Assignment> {
  const [assignment] = await selectAssignments(store, seat, { slug });
  if (!assignment) throw noSuchExercise(slug);
  return assignment;
}
