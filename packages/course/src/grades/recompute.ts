import type { Override } from '@docgrade/contract';
import type { Grade } from '../generated/client.ts';
import { type ExerciseFilter, type ExerciseRow, selectExercises } from '../material/exercise-rows.ts';
import { type Attempt, computeGrade } from '../policy/compute-grade.ts';
import { bindingTerms, type Learner, loadExtensions, termsFor } from '../policy/student-terms.ts';
import type { Reader, Transaction } from '../store/store.ts';

export interface GradeScope extends ExerciseFilter {
  userId?: string;
}

export type GradeCause = 'submission' | 'override' | 'regrade' | 'policy';

type GradeRow = Omit<Grade, 'updatedAt'>;

export interface GradeChange {
  exercise: ExerciseRow;
  learner: Learner;
  cause: GradeCause;
  before: GradeRow | null;
  after: GradeRow;
}

interface Cell extends Learner {
  attempts: (Omit<Attempt, 'at'> & { at: string })[];
  override: Override | null;
  stored: GradeRow | null;
}

/** Everything that the grades of one exercise are made from, a row for each person who has any of it. */
function selectCells(store: Reader, exercise: ExerciseRow, userId: string | null): Promise<Cell[]> {
  return store.db.$queryRaw<Cell[]>`
    WITH attempts AS (
      SELECT s."userId", json_agg(json_build_object(
        'submissionId', s.id, 'at', s."createdAt", 'testScore', r."testScore", 'violated', r.violated,
        'passed', r.verdict = 'passed') ORDER BY s."createdAt", s.id) AS list
      FROM "Submission" s JOIN "Result" r ON r.id = s."resultId"
      WHERE s."exerciseId" = ${exercise.id}::uuid AND (${userId}::uuid IS NULL OR s."userId" = ${userId}::uuid)
      GROUP BY s."userId"),
    overrides AS (
      SELECT "userId", to_json(o) AS override FROM "GradeOverride" o
      WHERE "exerciseId" = ${exercise.id}::uuid AND (${userId}::uuid IS NULL OR "userId" = ${userId}::uuid)),
    grades AS (
      SELECT "userId", to_json(g) AS stored FROM "Grade" g
      WHERE "exerciseId" = ${exercise.id}::uuid AND (${userId}::uuid IS NULL OR "userId" = ${userId}::uuid))
    SELECT cell.*, coalesce(m.role::text, 'instructor') AS role, m.section
    FROM (SELECT "userId", coalesce(list, '[]') AS attempts, override, stored
          FROM attempts FULL JOIN overrides USING ("userId") FULL JOIN grades USING ("userId")) cell
    LEFT JOIN "Membership" m ON m."courseId" = ${exercise.courseId}::uuid AND m."userId" = cell."userId"`;
}

async function storeGrades(tx: Transaction, rows: GradeRow[]): Promise<void> {
  if (rows.length === 0) return;
  const updatedAt = tx.now();
  await tx.db.$executeRaw`
    INSERT INTO "Grade"
    SELECT * FROM json_populate_recordset(NULL::"Grade", ${JSON.stringify(rows.map((row) => ({ ...row, updatedAt })))}::json)
    ON CONFLICT ("exerciseId", "userId") DO UPDATE SET
      points = excluded.points, "maxPoints" = excluded."maxPoints", "submissionId" = excluded."submissionId",
      attempts = excluded.attempts, "attemptsToPass" = excluded."attemptsToPass", late = excluded.late,
      overridden = excluded.overridden, excused = excluded.excused, commented = excluded.commented,
      "updatedAt" = excluded."updatedAt"`;
}

function differ(
  before: GradeRow | null,
  after: GradeRow,
  fields = Object.keys(after) as (keyof GradeRow)[],
): boolean {
  return fields.some((field) => before?.[field] !== after[field]);
}

/**
 * Brings the stored grades in line with what they are made from, and returns those whose worth changed.
 * The caller holds `lockCourse`, or `lockCell` for a scope of one cell.
 */
export async function recomputeGrades(
  tx: Transaction,
  scope: GradeScope,
  cause: GradeCause,
): Promise<GradeChange[]> {
  const extensions = await loadExtensions(tx, scope.courseId, scope.userId);
  const changes: GradeChange[] = [];
  for (const exercise of await selectExercises(tx, scope)) {
    const stale: GradeRow[] = [];
    for (const { attempts, override, stored, ...learner } of await selectCells(
      tx,
      exercise,
      scope.userId ?? null,
    )) {
      const terms = bindingTerms(termsFor(exercise, learner, extensions), learner.role);
      const timed = attempts.map((attempt) => ({ ...attempt, at: new Date(attempt.at) }));
      const { counted, ...grade } = computeGrade(terms, exercise.timeZone, timed, override);
      const after: GradeRow = {
        ...grade,
        exerciseId: exercise.id,
        userId: learner.userId,
        maxPoints: terms.points,
        submissionId: counted?.submissionId ?? null,
        late: (counted?.daysLate ?? 0) > 0,
        overridden: typeof override?.points === 'number',
        excused: override?.excused ?? false,
        commented: Boolean(override?.comment),
      };
      if (differ(stored, after)) stale.push(after);
      if (differ(stored, after, ['points', 'maxPoints', 'excused'])) {
        changes.push({ exercise, learner, cause, before: stored, after });
      }
    }
    await storeGrades(tx, stale);
  }
  return changes;
}
