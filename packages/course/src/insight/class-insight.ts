import { type ClassFilter, type ClassInsight, classInsightSchema } from '@docgrade/contract';
import { z } from 'zod';
import type { Seat } from '../accounts/seat.ts';
import { getChapterRow } from '../exercises/chapter-rows.ts';
import { selectExercises } from '../exercises/exercise-rows.ts';
import { roundPoints } from '../policy/compute-grade.ts';
import { resolveTerms } from '../policy/terms.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Store } from '../store/store.ts';
import { selectProgress, selectStuck } from './progress.ts';
import { studentsSql } from './students.ts';

const studentRowSchema = classInsightSchema.shape.students.element.extend({
  lastAttemptAt: z.date().nullable(),
});

export async function getClassInsight(store: Store, seat: Seat, filter: ClassFilter): Promise<ClassInsight> {
  const courseId = seat.course.id;
  const chapter = filter.chapter === undefined ? null : await getChapterRow(store, courseId, filter.chapter);
  const set = (await selectExercises(store, { courseId, chapterId: chapter?.id }))
    .map((exercise) => ({ exercise, terms: resolveTerms(exercise, []) }))
    .filter(({ terms }) => !terms.draft);
  const exercises = set.map(({ exercise }) => exercise);
  const ids = exercises.map(({ id }) => id);
  const students = studentsSql(courseId, filter.section);
  const rows = await rawRows(store, studentRowSchema)`
    WITH students AS (${students}),
      sums AS (
        SELECT "userId", count(*) FILTER (WHERE attempts > 0) AS begun, count("attemptsToPass") AS passed, sum(points) AS points
        FROM "Grade" WHERE "exerciseId" = ANY(${ids}::uuid[]) GROUP BY "userId"),
      latest AS (
        SELECT "userId", max("createdAt") AS at FROM "Submission" WHERE "exerciseId" = ANY(${ids}::uuid[]) GROUP BY "userId")
    SELECT "userId", name, coalesce(begun, 0)::int AS begun, coalesce(passed, 0)::int AS passed,
      coalesce(points, 0) AS points, at AS "lastAttemptAt"
    FROM students LEFT JOIN sums USING ("userId") LEFT JOIN latest USING ("userId") ORDER BY name, "userId"`;
  return {
    exercises: await selectProgress(store, students, exercises),
    students: rows.map((row) => ({
      ...row,
      points: roundPoints(row.points),
      lastAttemptAt: row.lastAttemptAt?.toISOString() ?? null,
    })),
    possible: roundPoints(set.reduce((sum, { terms }) => sum + terms.points, 0)),
    stuck: await selectStuck(store, students, exercises),
  };
}
