import { type Regrade, regradeScopeSchema } from '@docgrade/contract';
import type { GradeChange } from '../grades/recompute.ts';
import { queueChangedScores } from '../lti/queue-scores.ts';
import type { RegradeRow } from '../regrades/regrade-rows.ts';
import type { Transaction } from '../store/store.ts';
import type { Gradable } from '../submissions/record-result.ts';
import { gradeEvents, submissionEvents } from '../webhooks/grade-events.ts';
import { writeEvents } from '../webhooks/write-events.ts';
import { loadListeners } from './listeners.ts';

// Each of these runs in the transaction of its cause, under the lock on the grade, and calls nobody.

export async function publishGrades(tx: Transaction, courseId: string, all: GradeChange[]): Promise<void> {
  const changes = all.filter(({ learner }) => learner.role === 'student');
  if (changes.length === 0) return;
  const { endpoints, hasLtiColumns } = await loadListeners(tx, courseId);
  await writeEvents(tx, endpoints, 'grade.changed', () => gradeEvents(tx, courseId, changes));
  if (hasLtiColumns) await queueChangedScores(tx, courseId, changes);
}

/** Call it once the grade has been recomputed. */
export async function publishSubmission(tx: Transaction, submission: Gradable): Promise<void> {
  const { endpoints } = await loadListeners(tx, submission.courseId);
  await writeEvents(tx, endpoints, 'submission.graded', () => submissionEvents(tx, submission));
}

export async function publishRegrade(
  tx: Transaction,
  { id, courseId, scope, total, failed }: RegradeRow,
  changes: Regrade['changes'],
): Promise<void> {
  const { endpoints } = await loadListeners(tx, courseId);
  await writeEvents(tx, endpoints, 'regrade.completed', async () => {
    const select = { slug: true, title: true };
    const course = await tx.db.course.findUniqueOrThrow({ where: { id: courseId }, select });
    const counts = { submissions: total, failed, gradesChanged: changes.length };
    return [{ course, regrade: { id, scope: regradeScopeSchema.parse(scope), ...counts } }];
  });
}
