import type { ExerciseSummary, Terms } from '@docgrade/contract';
import { isStaff, type Seat } from '../courses/seat.ts';
import { loadExtensions, termsFor } from '../policy/student-terms.ts';
import { stateAt } from '../policy/terms.ts';
import type { Reader } from '../store/store.ts';
import { type ExerciseFilter, type ExerciseRow, noSuchExercise, selectExercises } from './exercise-rows.ts';

/** An exercise as it is set for one person. */
export interface Assignment {
  exercise: ExerciseRow;
  terms: Terms;
  state: ExerciseSummary['state'];
}

/** Those that the person may see at the time `at`. */
export async function selectAssignments(
  store: Reader,
  seat: Seat,
  filter: Omit<ExerciseFilter, 'courseId'>,
  at = store.now(),
): Promise<Assignment[]> {
  const { userId } = seat.actor;
  const exercises = await selectExercises(store, { ...filter, courseId: seat.course.id });
  const extensions = await loadExtensions(store, seat.course.id, userId);
  return exercises
    .map((exercise) => {
      const terms = termsFor(exercise, { ...seat, userId }, extensions);
      const state = stateAt(terms, at);
      return { exercise, terms, state: seat.course.archived && state === 'open' ? 'closed' : state };
    })
    .filter(({ state }) => isStaff(seat) || state === 'open' || state === 'closed');
}

export async function getAssignment(
  store: Reader,
  seat: Seat,
  slug: string,
  at = store.now(),
): Promise<Assignment> {
  const [assignment] = await selectAssignments(store, seat, { slug }, at);
  if (!assignment) throw noSuchExercise(slug);
  return assignment;
}
