import type { Grading } from '@docgrade/contract';
import { v7 as uuidv7 } from 'uuid';
import { updateGrades } from '../grades/recompute.ts';
import { type Claim, finishJob } from '../jobs/jobs.ts';
import { publishSubmission } from '../outbox/publish.ts';
import { lockCells } from '../store/locks.ts';
import { PREPARED } from '../store/prepared.ts';
import { announce } from '../store/signals.ts';
import { type Store, type Transaction, transact } from '../store/store.ts';
import type { Gradable } from './gradable.ts';

/** What grading a submission gave, ready to be stored. */
export interface NewResult {
  grading: Grading;
  versionId: string;
  /** The runtime's fingerprint. */
  runtime: string;
}

/** Adds to a submission's history, without making the result count. */
export async function insertResult(
  tx: Transaction,
  submissionId: string,
  fresh: NewResult,
  preview: boolean,
): Promise<string> {
  const { result, testScore } = fresh.grading;
  const violated = result.violations.length > 0;
  const id = uuidv7();
  await tx.db.$executeRaw`${PREPARED}
    INSERT INTO "Result" (id, "submissionId", "versionId", runtime, verdict, "testScore", violated, "keptScore", grading, preview, "createdAt")
    VALUES (${id}::uuid, ${submissionId}::uuid, ${fresh.versionId}::uuid, ${fresh.runtime}, ${result.verdict}, ${testScore},
      ${violated}, ${violated ? result.score : 0}, ${JSON.stringify(fresh.grading)}::jsonb, ${preview}, ${tx.now()})`;
  return id;
}

export function recordResult(
  store: Store,
  claim: Claim,
  submission: Gradable,
  fresh: NewResult,
): Promise<void> {
  const { id, courseId, exerciseId, userId } = submission;
  return transact(store, async (tx) => {
    await finishJob(tx, claim);
    await lockCells(tx, courseId, [submission]);
    const resultId = await insertResult(tx, id, fresh, false);
    await tx.db
      .$executeRaw`${PREPARED} UPDATE "Submission" SET status = 'graded', "resultId" = ${resultId}::uuid WHERE id = ${id}::uuid`;
    const changes = await updateGrades(tx, { courseId, exerciseId, userId }, 'submission');
    await publishSubmission(tx, submission, changes);
    await announce(tx, id);
  });
}

/** Our failure: the submission is kept, costs no attempt and replaces no score. A regrade can still grade it. */
export function recordError(store: Store, claim: Claim): Promise<void> {
  return transact(store, async (tx) => {
    await finishJob(tx, claim);
    await tx.db.submission.updateMany({
      where: { id: claim.id, status: 'queued' },
      data: { status: 'error' },
    });
    await announce(tx, claim.id);
  });
}
