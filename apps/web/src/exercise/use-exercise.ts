import type { ExerciseView } from '@docgrade/contract';
import { useOutletContext } from 'react-router';
import { useCourse } from '../course/use-course.ts';

export function useExercise(): { exercise: ExerciseView; params: { course: string; slug: string } } {
  const exercise = useOutletContext<ExerciseView>();
  return { exercise, params: { course: useCourse().slug, slug: exercise.slug } };
}
