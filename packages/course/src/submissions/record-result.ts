import type { Grading } from '@docgrade/contract';
import { v7 as uuidv7 } from 'uuid';
import { recomputeGrades } from '../grades/recompute.ts';
import { publishSubmission } from '../integrations/publish.ts';
import { type Claim, finishJob } from '../jobs/jobs.ts';
import { lockCells } from '../store/locks.ts';
import { PREPARED } from '../store/prepared.ts';
import { announce } from '../store/signals.ts';
import { type Reader, type Store, type Transaction, transact } from '../store/store.ts';

/** A submission, as a worker needs it. */
export interface Gradable {
  id: string;
  code: string;
  userId: string;
  courseId: string;
  exerciseId: string;
  /** The exercise's current version. */
  version: number;
  /** What to cache that version by: after a restore, its number may be given again. */
  versionId: string;
}

export interface Outcome {
  grading: Grading;
  versionId: string;
  /** The runtime's fingerprint. */
  runtime: string;
}

export async function getGradable(store: Reader, submissionId: string): Promise<Gradable> {
  const [gradable] = await store.db.$queryRaw<[Gradable]>`${PREPARED}
    SELECT s.id, s.code, s."userId", s."exerciseId", e."courseId", e.version, v.id AS "versionId"
    FROM "Submission" s JOIN "Exercise" e ON e.id = s."exerciseId"
    JOIN "ExerciseVersion" v ON v."exerciseId" = e.id AND v.number = e.version
    WHERE s.id = ${submissionId}::uuid`;
  return gradable;
}

/** Adds to a submission's history, without making the result count. */
export async function insertResult(
  tx: Transaction,
  submissionId: string,
  outcome: Outcome,
  preview: boolean,
): Promise<string> {
  const { result, testScore } = outcome.grading;
  const id = uuidv7();
  await tx.db.$executeRaw`${PREPARED}
    INSERT INTO "Result" (id, "submissionId", "versionId", runtime, verdict, "testScore", violated, grading, preview, "createdAt")
    VALUES (${id}::uuid, ${submissionId}::uuid, ${outcome.versionId}::uuid, ${outcome.runtime}, ${result.verdict}, ${testScore},
      ${result.violations.length > 0}, ${JSON.stringify(outcome.grading)}::jsonb, ${preview}, ${tx.now()})`;
  return id;
}

export function recordResult(
  store: Store,
  claim: Claim,
  submission: Gradable,
  outcome: Outcome,
): Promise<void> {
  const { id, courseId, exerciseId, userId } = submission;
  return transact(store, async (tx) => {
    await finishJob(tx, claim);
    await lockCells(tx, courseId, [submission]);
    const resultId = await insertResult(tx, id, outcome, false);
    await tx.db
      .$executeRaw`${PREPARED} UPDATE "Submission" SET status = 'graded', "resultId" = ${resultId}::uuid WHERE id = ${id}::uuid`;
    await recomputeGrades(tx, { courseId, exerciseId, userId }, 'submission');
    await publishSubmission(tx, submission);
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
