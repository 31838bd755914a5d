import type { Regrade } from '@docgrade/contract';
import { type Author, audit, type Happening } from '../audit/audit.ts';
import { Prisma } from '../generated/client.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import type { GradeChange } from '../outbox/grade-change.ts';
import { publishRegrade } from '../outbox/publish.ts';
import { count } from '../policy/explain.ts';
import { announce } from '../store/signals.ts';
import type { Transaction } from '../store/store.ts';
import { describeChanges } from './changes.ts';
import { freshResults, selectAffectedExercises } from './fresh-results.ts';
import type { RegradeRow } from './regrade-rows.ts';

/** An entry for each student, so that the log filtered by a person shows what a regrade did to them. */
function movesByStudent(regradeId: string, changes: Regrade['changes']): Happening[] {
  const moves = new Map<string, { name: string; own: Omit<Regrade['changes'][number], 'student'>[] }>();
  for (const { student, ...move } of changes) {
    const entry = moves.get(student.userId) ?? { name: student.name, own: [] };
    entry.own.push(move);
    moves.set(student.userId, entry);
  }
  return [...moves].map(([userId, { name, own }]) => ({
    action: 'grade.regraded',
    summary: `A regrade changed ${count(own.length, 'grade')} of ${name}`,
    userId,
    details: { regradeId, changes: own },
  }));
}

/** The one place where a regrade's results come to count. The caller holds `lockRegrades` and `lockCourse`. */
export async function applyResults(tx: Transaction, regrade: RegradeRow, by: Author): Promise<void> {
  const { id, courseId, scope, total, failed } = regrade;
  const affected = await selectAffectedExercises(tx, id);
  await tx.db.$executeRaw(Prisma.sql`
    WITH fresh AS (${freshResults(id)}),
      shown AS (UPDATE "Result" r SET preview = false FROM fresh WHERE r.id = fresh."resultId")
    UPDATE "Submission" s SET "resultId" = fresh."resultId", free = s.free OR s.status = 'error', status = 'graded'
    FROM fresh WHERE s.id = fresh."submissionId"`);
  const moved: GradeChange[][] = [];
  for (const exerciseId of affected)
    moved.push(await recomputeGrades(tx, { courseId, exerciseId }, 'regrade'));
  const changes = await describeChanges(tx, courseId, moved.flat());
  await tx.db.regrade.updateMany({ where: { id }, data: { status: 'applied', changes } });
  await audit(tx, by, ...movesByStudent(id, changes), {
    action: 'regrade.applied',
    summary: `Applied a regrade of ${count(total, 'submission')}, which changed ${count(changes.length, 'grade')}`,
    details: { regradeId: id, scope, total, failed, gradesChanged: changes.length },
  });
  await publishRegrade(tx, regrade, changes);
  await announce(tx, id);
}
