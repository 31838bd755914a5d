import { endpoints } from '@docgrade/contract';
import { FERRY, openClassroom } from './classroom.ts';
import type { Stack } from './stack.ts';

const EXERCISES_IN_A_CHAPTER = 10;

export interface CourseSize {
  students: number;
  exercises: number;
  /** By each student at each exercise. */
  attempts: number;
}

const CHAPTERS = `
  INSERT INTO "Chapter" (id, "courseId", slug, title, position)
  SELECT gen_random_uuid(), $1, 'week-' || n, 'Week ' || n, n FROM generate_series(1, $2::int) n`;

const EXERCISES = `
  WITH copies AS (
    INSERT INTO "Exercise"
    SELECT copy.* FROM "Exercise" e, generate_series(1, $2::int) n, "Chapter" h,
      jsonb_populate_record(e, jsonb_build_object('id', gen_random_uuid(), 'chapterId', h.id, 'position', n,
        'slug', 'exercise-' || n, 'importKey', 'exercise-' || n, 'name', 'Exercise ' || n)) copy
    WHERE e.id = $1 AND h."courseId" = e."courseId" AND h.slug = 'week-' || ((n - 1) / ${EXERCISES_IN_A_CHAPTER} + 1)
    RETURNING id)
  INSERT INTO "ExerciseVersion" (id, "exerciseId", number, "inputHash", prepared)
  SELECT gen_random_uuid(), copies.id, v.number, v."inputHash", v.prepared
  FROM copies, "ExerciseVersion" v WHERE v."exerciseId" = $1`;

const STUDENTS = `
  WITH people AS (SELECT gen_random_uuid() AS id, n FROM generate_series(1, $2::int) n),
    users AS (
      INSERT INTO "User" (id, name, email)
      SELECT id, 'Sample Student ' || n, 'seeded' || n || '.' || $3 || '@example.org' FROM people)
  INSERT INTO "Membership" ("courseId", "userId", role, section, "studentNumber")
  SELECT $1, id, 'student', 'Group ' || (n % 5 + 1), lpad(n::text, 6, '0') FROM people`;

/** Attempt 1 is made on 2 March, and each next one a day later. Two students in three get it right, at their last attempt. */
const SUBMISSIONS = `
  WITH work AS MATERIALIZED (
    SELECT gen_random_uuid() AS id, gen_random_uuid() AS "resultId", e.id AS "exerciseId", v.id AS "versionId",
      m."userId", timestamptz '2027-03-01T12:00Z' + n * interval '1 day' AS at,
      CASE WHEN n = $2 AND (m."studentNumber"::int + e.position) % 3 > 0 THEN $3::uuid ELSE $4::uuid END AS model,
      '# Attempt ' || n || ' of student ' || m."studentNumber" || E'\\n' AS remark
    FROM "Chapter" h JOIN "Exercise" e ON e."chapterId" = h.id JOIN "ExerciseVersion" v ON v."exerciseId" = e.id
    JOIN "Membership" m ON m."courseId" = h."courseId" AND m.role = 'student', generate_series(1, $2::int) n
    WHERE h."courseId" = $5 AND h.slug = $1),
  submissions AS (
    INSERT INTO "Submission" (id, "exerciseId", "userId", code, "codeHash", status, "resultId", "createdAt")
    SELECT w.id, w."exerciseId", w."userId", s.code || remark, encode(sha256(convert_to(s.code || remark, 'UTF8')), 'hex'),
      'graded', w."resultId", at
    FROM work w JOIN "Submission" s ON s.id = w.model)
  INSERT INTO "Result" (id, "submissionId", "versionId", runtime, verdict, "testScore", violated, grading, "createdAt")
  SELECT w."resultId", w.id, w."versionId", r.runtime, r.verdict, r."testScore", r.violated, r.grading, at
  FROM work w JOIN "Result" r ON r."submissionId" = w.model`;

/**
 * A term's worth of graded work, written straight to the database: copies of the sample exercise, `exercise-1` and on,
 * ten to a chapter, `week-1` and on, with uploads that differ in a comment. The results are copies of two real ones,
 * and the service derives the grades. Third attempts are a day late.
 */
export async function seedCourse(stack: Stack, { students, exercises, attempts }: CourseSize) {
  const room = await openClassroom(stack);
  const { course, instructor } = room;
  const right = await room.submit(instructor, FERRY.right);
  const wrong = await room.submit(instructor, FERRY.half);
  const [model] = await stack.sql(
    'SELECT e.id, e."courseId" FROM "Submission" s JOIN "Exercise" e ON e.id = s."exerciseId" WHERE s.id = $1',
    [right.id],
  );
  const chapters = Array.from(
    { length: Math.ceil(exercises / EXERCISES_IN_A_CHAPTER) },
    (_, n) => `week-${n + 1}`,
  );
  await stack.sql(CHAPTERS, [model.courseId, chapters.length]);
  await stack.sql(EXERCISES, [model.id, exercises]);
  await stack.sql(STUDENTS, [model.courseId, students, course]);
  for (const chapter of chapters) {
    await stack.sql(SUBMISSIONS, [chapter, attempts, right.id, wrong.id, model.courseId]);
  }
  await stack.sql('ANALYZE');
  await instructor.call(endpoints.removeChapter, { params: { course, chapter: room.chapter } });
  for (const chapter of chapters) {
    const body = { dueAt: '2027-03-03T23:59', latePercentPerDay: 10 };
    await instructor.call(endpoints.setChapterPolicy, { params: { course, chapter }, body });
  }
  await stack.sql('ANALYZE');
  return { ...room, chapter: 'week-1' };
}
