import type { WebhookData } from '@docgrade/contract';
import type { GradeRow } from '../grades/cells.ts';
import type { GradeChange } from '../grades/recompute.ts';
import { type ExerciseRow, selectExercises } from '../material/exercise-rows.ts';
import type { Reader } from '../store/store.ts';
import type { Gradable } from '../submissions/record-result.ts';

type GradeData = Omit<WebhookData<'grade.changed'>, 'cause' | 'previousPoints'>;
type Enrolment = Pick<GradeData, 'course' | 'student'>;

/** Those of `userIds` who are students now. */
async function selectStudents(
  store: Reader,
  courseId: string,
  userIds: string[],
): Promise<Map<string, Enrolment>> {
  const rows = await store.db.$queryRaw<(GradeData['student'] & GradeData['course'])[]>`
    SELECT m."userId", u.name, u.email, u.login, m."studentNumber", m.section, c.slug, c.title
    FROM "Membership" m JOIN "User" u ON u.id = m."userId" JOIN "Course" c ON c.id = m."courseId"
    WHERE m."courseId" = ${courseId}::uuid AND m."userId" = ANY(${[...new Set(userIds)]}::uuid[])
      AND m.role = 'student' AND m."droppedAt" IS NULL`;
  return new Map(
    rows.map(({ slug, title, ...student }) => [student.userId, { course: { slug, title }, student }]),
  );
}

function describeGrade(enrolment: Enrolment, exercise: ExerciseRow, grade: GradeRow): GradeData {
  const { points, maxPoints, late, overridden, excused } = grade;
  return {
    ...enrolment,
    exercise: { slug: exercise.slug, name: exercise.name, chapter: exercise.chapterSlug },
    points,
    maxPoints,
    late,
    overridden,
    excused,
  };
}

export async function gradeEvents(
  store: Reader,
  courseId: string,
  changes: GradeChange[],
): Promise<WebhookData<'grade.changed'>[]> {
  const userIds = changes.map(({ learner }) => learner.userId);
  const students = await selectStudents(store, courseId, userIds);
  return changes.flatMap(({ learner, exercise, before, after, cause }) => {
    const enrolment = students.get(learner.userId);
    if (!enrolment) return [];
    return { ...describeGrade(enrolment, exercise, after), previousPoints: before?.points ?? null, cause };
  });
}

/** None for work by staff or a dropped student, or in an exercise that has been removed. */
export async function submissionEvents(
  store: Reader,
  { id, courseId, exerciseId, userId }: Gradable,
): Promise<WebhookData<'submission.graded'>[]> {
  const enrolment = (await selectStudents(store, courseId, [userId])).get(userId);
  if (!enrolment) return [];
  const [exercise] = await selectExercises(store, { courseId, exerciseId });
  const [row] = await store.db.$queryRaw<(GradeRow & { verdict: string; testScore: number; at: Date })[]>`
    SELECT g.*, r.verdict, r."testScore", s."createdAt" AS at
    FROM "Submission" s JOIN "Result" r ON r.id = s."resultId" JOIN "Grade" g USING ("exerciseId", "userId")
    WHERE s.id = ${id}::uuid`;
  if (!exercise || !row) return [];
  const { verdict, testScore, at, submissionId } = row;
  const submission = { id, verdict, testScore, submittedAt: at.toISOString(), counts: submissionId === id };
  return [{ ...describeGrade(enrolment, exercise, row), submission }];
}
