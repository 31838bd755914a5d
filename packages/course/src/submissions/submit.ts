import { Refusal } from '@docgrade/contract';
import { isStaff, type Seat } from '../courses/seat.ts';
import { addJobs } from '../jobs/jobs.ts';
import { type Assignment, getAssignment } from '../material/assignments.ts';
import { sha256 } from '../store/hash.ts';
import { lockCell } from '../store/locks.ts';
import { type Store, transact } from '../store/store.ts';

export interface Upload {
  code: string;
  fileName: string | null;
  idempotencyKey: string | null;
  /** When its last byte came in. */
  arrivedAt: Date;
}

function checkAdmission(seat: Seat, { terms, state }: Assignment, attempts: number): void {
  if (isStaff(seat)) return;
  if (state === 'closed') {
    throw new Refusal(
      403,
      'closed',
      'This exercise is closed and takes no more work. Ask your instructor for an extension.',
    );
  }
  if (terms.attemptLimit !== null && attempts >= terms.attemptLimit) {
    throw new Refusal(
      403,
      'attempt-limit',
      `You have no attempts left at this exercise: the limit is ${terms.attemptLimit}.`,
    );
  }
}

/** Commits an upload together with the job that will grade it, and returns its id. */
export async function submit(store: Store, seat: Seat, slug: string, upload: Upload): Promise<string> {
  const assignment = await getAssignment(store, seat, slug, upload.arrivedAt);
  const { code, fileName, idempotencyKey } = upload;
  const cell = { exerciseId: assignment.exercise.id, userId: seat.actor.userId };
  const codeHash = sha256(code);

  return transact(store, async (tx) => {
    await lockCell(tx, { ...cell, courseId: seat.course.id });
    const [own] = await tx.db.$queryRaw<
      [{ attempts: number; waiting: number; twin: { id: string; codeHash: string } | null }]
    >`
      SELECT
        (SELECT count(*)::int FROM "Submission"
         WHERE "exerciseId" = ${cell.exerciseId}::uuid AND "userId" = ${cell.userId}::uuid AND status <> 'error' AND NOT free) AS attempts,
        (SELECT count(*)::int FROM "Submission" WHERE "userId" = ${cell.userId}::uuid AND status = 'queued') AS waiting,
        (SELECT json_build_object('id', id, 'codeHash', "codeHash") FROM "Submission"
         WHERE "exerciseId" = ${cell.exerciseId}::uuid AND "userId" = ${cell.userId}::uuid
           AND "idempotencyKey" = ${idempotencyKey}) AS twin`;
    if (own.twin) {
      if (own.twin.codeHash === codeHash) return own.twin.id;
      throw new Refusal(
        409,
        'idempotency-key-reused',
        'This Idempotency-Key was used for other code. Send a new key.',
      );
    }
    checkAdmission(seat, assignment, own.attempts);
    const { id } = await tx.db.submission.create({
      data: { ...cell, code, codeHash, fileName, idempotencyKey, createdAt: upload.arrivedAt },
      select: { id: true },
    });
    // Everybody's first waiting upload goes before anybody's second, so a flood delays only its sender.
    await addJobs(tx, 'grade', [{ id, priority: own.waiting + 1 }]);
    return id;
  });
}
