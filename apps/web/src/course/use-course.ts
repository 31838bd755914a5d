import { type ChapterSummary, type Course, endpoints, type Page } from '@docgrade/contract';
import type { UseQueryResult } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { useApi } from '../api/use-api.ts';

export const CourseContext = createContext<Course | null>(null);

interface CurrentCourse extends Course {
  isStaff: boolean;
  isInstructor: boolean;
  /** For a call to the API. */
  params: { course: string };
}

export function useCourse(): CurrentCourse {
  const course = use(CourseContext);
  if (!course) throw new Error('useCourse is for pages inside a course.');
  return {
    ...course,
    isStaff: course.role !== 'student',
    isInstructor: course.role === 'instructor',
    params: { course: course.slug },
  };
}

export function useChapters(): UseQueryResult<Page<ChapterSummary>> {
  return useApi(endpoints.listChapters, { params: useCourse().params });
}

/** Names for slugs. One that has been removed from the course goes by its slug. */
export function useTitles(): Record<'chapter' | 'exercise', (slug: string) => string> {
  const chapters = useChapters().data?.items ?? [];
  const exercises = chapters.flatMap((chapter) => chapter.exercises);
  return {
    chapter: (slug) => chapters.find((chapter) => chapter.slug === slug)?.title ?? slug,
    exercise: (slug) => exercises.find((exercise) => exercise.slug === slug)?.name ?? slug,
  };
}
