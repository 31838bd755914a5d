import { Refusal, type Submission } from '@docgrade/contract';
import { isStaff, type Seat } from '../courses/seat.ts';
import { Prisma } from '../generated/client.ts';
import { addJobs } from '../jobs/jobs.ts';
import { type Assignment, getAssignment } from '../material/assignments.ts';
import { sha256 } from '../store/hash.ts';
import { lockCell } from '../store/locks.ts';
import { checkRateWindow, countingRate, type RateWindow } from '../store/rate.ts';
import { type Store, type Transaction, transact } from '../store/store.ts';

export interface Upload {
  code: string;
  fileName: string | null;
  idempotencyKey: string | null;
  /** When its last byte came in. */
  arrivedAt: Date;
}

export interface UploadLimits {
  uploadsPerMinute: number;
  /** Ungraded uploads of one person. */
  queuedPerPerson: number;
  /** Ungraded uploads of everybody. It never refuses a person who has none, so a flood locks nobody else out. */
  queued: number;
}

interface Standing extends RateWindow {
  attempts: number;
  waiting: number;
  /** Counted only for a person with an upload waiting. */
  depth: number;
  /** The upload that has this idempotency key already. With one, there is no rate window. */
  twin: { id: string; codeHash: string } | null;
}

const QUEUE_RETRY_SECONDS = 10;

function checkQueue({ waiting, depth }: Standing, limits: UploadLimits): void {
  const advice = `This upload was not stored. Send it again in ${QUEUE_RETRY_SECONDS} seconds.`;
  if (waiting >= limits.queuedPerPerson) {
    const detail = `You have ${waiting} uploads waiting to be graded, which is the limit. ${advice}`;
    throw new Refusal(429, 'too-many-queued', detail, QUEUE_RETRY_SECONDS);
  }
  if (depth >= limits.queued) {
    const detail = `The queue is full, and holds an upload of yours already. ${advice}`;
    throw new Refusal(429, 'queue-full', detail, QUEUE_RETRY_SECONDS);
  }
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

/** All that admission depends on, in one round trip. It counts the upload against the rate; a refusal rolls that back. */
async function takeStanding(
  tx: Transaction,
  { exerciseId, userId }: { exerciseId: string; userId: string },
  idempotencyKey: string | null,
  counting: (when: Prisma.Sql) => Prisma.Sql,
): Promise<Standing> {
  const inCell = Prisma.sql`"exerciseId" = ${exerciseId}::uuid AND "userId" = ${userId}::uuid`;
  const [standing] = await tx.db.$queryRaw<[Standing]>(Prisma.sql`
    WITH twin AS (SELECT id, "codeHash" FROM "Submission" WHERE ${inCell} AND "idempotencyKey" = ${idempotencyKey}),
      own AS (SELECT count(*)::int AS waiting FROM "Submission" WHERE "userId" = ${userId}::uuid AND status = 'queued'),
      rate AS (${counting(Prisma.sql`NOT EXISTS (SELECT FROM twin)`)})
    SELECT waiting, rate.*, (SELECT to_json(twin) FROM twin) AS twin,
      (SELECT count(*)::int FROM "Submission" WHERE ${inCell} AND status <> 'error' AND NOT free) AS attempts,
      CASE WHEN waiting = 0 THEN 0 ELSE (SELECT count(*)::int FROM "Job" WHERE queue = 'grade') END AS depth
    FROM own LEFT JOIN rate ON true`);
  return standing;
}

/** Commits an upload together with the job that will grade it. Returns what is known of it without a further read. */
export async function submit(
  store: Store,
  seat: Seat,
  slug: string,
  upload: Upload,
  limits: UploadLimits,
): Promise<Submission> {
  const { code, fileName, idempotencyKey, arrivedAt } = upload;
  const assignment = await getAssignment(store, seat, slug, arrivedAt);
  const { userId } = seat.actor;
  const cell = { exerciseId: assignment.exercise.id, userId };
  const codeHash = sha256(code);
  const rate = { what: 'uploads', limit: limits.uploadsPerMinute, seconds: 60 };
  let written: { id: string; attempt: number | null } | undefined;

  const stored = await transact(store, async (tx) => {
    await lockCell(tx, { ...cell, courseId: seat.course.id });
    const now = tx.now();
    const own = await takeStanding(tx, cell, idempotencyKey, (when) => countingRate(rate, userId, now, when));
    if (own.twin) {
      if (own.twin.codeHash === codeHash) return { id: own.twin.id, attempt: null };
      throw new Refusal(
        409,
        'idempotency-key-reused',
        'This Idempotency-Key was used for other code. Send a new key.',
      );
    }
    checkAdmission(seat, assignment, own.attempts);
    checkRateWindow(rate, own, now);
    checkQueue(own, limits);
    const { id } = await tx.db.submission.create({
      data: { ...cell, code, codeHash, fileName, idempotencyKey, createdAt: arrivedAt },
      select: { id: true },
    });
    // Everybody's first waiting upload goes before anybody's second, so a flood delays only its sender.
    await addJobs(tx, 'grade', [{ id, priority: own.waiting + 1 }]);
    written = { id, attempt: own.attempts + 1 };
    return written;
  }).catch(async (error: unknown) => {
    // The commit may have gone through, and only its answer been lost.
    if (written && (await store.db.submission.count({ where: { id: written.id } })) > 0) return written;
    throw error;
  });

  const unknown = { result: null, version: null, queuePosition: null };
  const place = { course: seat.course.slug, exercise: slug, userId };
  return { ...stored, ...place, ...unknown, status: 'queued', createdAt: arrivedAt.toISOString() };
}
