import { Refusal, type Submission } from '@docgrade/contract';
import { v7 as uuidv7 } from 'uuid';
import type { Seat } from '../courses/seat.ts';
import { addJobs } from '../jobs/jobs.ts';
import { type Assignment, assignmentOf } from '../material/assignments.ts';
import { noSuchExercise, selectExercises } from '../material/exercise-rows.ts';
import { loadExtensions } from '../policy/student-terms.ts';
import { sha256 } from '../store/hash.ts';
import { lockCells } from '../store/locks.ts';
import { PREPARED } from '../store/prepared.ts';
import { countingRate } from '../store/rate.ts';
import { type Store, type Transaction, transact } from '../store/store.ts';
import { admissionRefusal, type UploadLimits, uploadRate } from './admission.ts';
import { type Applicant, selectStandings, type Twin } from './standings.ts';

export interface Upload {
  code: string;
  fileName: string | null;
  idempotencyKey: string | null;
  /** When its last byte came in. */
  arrivedAt: Date;
}

interface Arrival extends Upload {
  seat: Seat;
}

interface Entry extends Arrival, Applicant {
  /** Null where the person may not see the exercise. */
  assignment: Assignment | null;
}

type Receipt = Pick<Submission, 'id' | 'attempt'>;

interface Admitted extends Omit<Entry, 'seat' | 'assignment'>, Twin {
  priority: number;
}

async function write(tx: Transaction, admitted: Admitted[], limits: UploadLimits): Promise<void> {
  if (admitted.length === 0) return;
  const counting = countingRate(
    uploadRate(limits),
    admitted.map(({ userId }) => userId),
    tx.now(),
  );
  await tx.db.$executeRaw`${PREPARED}
    WITH counted AS (${counting})
    INSERT INTO "Submission" (id, "exerciseId", "userId", code, "codeHash", "fileName", "idempotencyKey", "createdAt")
    SELECT * FROM json_to_recordset(${JSON.stringify(admitted)}::json) AS t(id uuid, "exerciseId" uuid, "userId" uuid,
      code text, "codeHash" text, "fileName" text, "idempotencyKey" text, "arrivedAt" timestamptz)`;
  await addJobs(
    tx,
    'grade',
    admitted.map(({ id, priority }) => ({ id, priority })),
  );
}

/** Judges the entries in turn, each as if those before it were stored already. */
async function decide(tx: Transaction, entries: Entry[], slug: string, limits: UploadLimits) {
  const standings = await selectStandings(tx, entries, uploadRate(limits));
  const admitted: Admitted[] = [];
  const receipts = entries.map(({ seat, assignment, ...entry }, index): Receipt | Error => {
    const stored = standings[index];
    if (!assignment || !stored) return noSuchExercise(slug);
    const codeHash = sha256(entry.code);
    const own = admitted.filter(({ userId }) => userId === entry.userId);
    const twin =
      stored.twin ??
      own.find(({ idempotencyKey }) => idempotencyKey !== null && idempotencyKey === entry.idempotencyKey);
    if (twin?.codeHash === codeHash) return { id: twin.id, attempt: null };
    if (twin)
      return new Refusal(
        409,
        'idempotency-key-reused',
        'This Idempotency-Key was used for other code. Send a new key.',
      );
    const standing = {
      attempts: stored.attempts + own.length,
      waiting: stored.waiting + own.length,
      sent: stored.sent + own.length,
      depth: stored.depth + admitted.length,
      windowEndsAt: stored.windowEndsAt,
    };
    const refusal = admissionRefusal(seat, assignment, standing, limits, tx.now());
    if (refusal) return refusal;
    const id = uuidv7();
    // Everybody's first waiting upload goes before anybody's second, so a flood delays only its sender.
    admitted.push({ ...entry, id, codeHash, priority: standing.waiting + 1 });
    return { id, attempt: standing.attempts + 1 };
  });
  return { admitted, receipts };
}

/** Takes uploads to one exercise in one transaction. */
async function takeIn(
  store: Store,
  courseId: string,
  slug: string,
  arrivals: Arrival[],
  limits: UploadLimits,
): Promise<(Receipt | Error)[]> {
  const [[exercise], extensions] = await Promise.all([
    selectExercises(store, { courseId, slug }),
    loadExtensions(
      store,
      courseId,
      arrivals.map(({ seat }) => seat.actor.userId),
    ),
  ]);
  if (!exercise) throw noSuchExercise(slug);
  const entries = arrivals.map((arrival) => ({
    ...arrival,
    exerciseId: exercise.id,
    userId: arrival.seat.actor.userId,
    assignment: assignmentOf(arrival.seat, exercise, extensions, arrival.arrivedAt),
  }));
  let written: Awaited<ReturnType<typeof decide>> | undefined;
  return transact(store, async (tx) => {
    await lockCells(tx, courseId, entries);
    const decided = await decide(tx, entries, slug, limits);
    await write(tx, decided.admitted, limits);
    store.rush.note(decided.admitted);
    written = decided;
    return decided.receipts;
  }).catch(async (error: unknown) => {
    // The commit may have gone through, and only its answer been lost.
    const id = written?.admitted[0]?.id;
    if (written && id && (await store.db.submission.count({ where: { id } })) > 0) return written.receipts;
    throw error;
  });
}

/** Commits an upload together with the job that will grade it. Returns what is known of it without a further read. */
export async function submit(
  store: Store,
  seat: Seat,
  slug: string,
  upload: Upload,
  limits: UploadLimits,
): Promise<Submission> {
  const { course, actor } = seat;
  const receipt = await store.batcher.add(`uploads ${course.id} ${slug}`, { ...upload, seat }, (arrivals) =>
    takeIn(store, course.id, slug, arrivals, limits),
  );
  const unknown = { result: null, version: null, queuePosition: null };
  const place = { course: course.slug, exercise: slug, userId: actor.userId };
  return { ...receipt, ...place, ...unknown, status: 'queued', createdAt: upload.arrivedAt.toISOString() };
}
