import { type Dispatch, dispatchSchema, QUEUE_NAMES } from '../store/queue/queues.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Store } from '../store/store.ts';
import { repeat } from './repeat.ts';

const BATCH = 200;
const DAY_MS = 86_400_000;
export const SWEEP_MS = 2_000;
/** Sweeps further apart than this show that the database was away, and that nobody could renew a lease. */
const GAP_MS = 7_000;
/** Time for every live worker to renew after that. */
const GRACE_MS = 5_000;

function freeDeadJobs(store: Store): Promise<Dispatch[]> {
  return rawRows(store, dispatchSchema)`
    UPDATE "Job" SET "leasedUntil" = NULL, claims = claims + 1, failures = failures + 1
    WHERE id = ANY(ARRAY(SELECT id FROM "Job" WHERE "leasedUntil" < now() FOR UPDATE SKIP LOCKED))
    RETURNING id, queue, priority, claims, 0 AS "delayMs"`;
}

async function resendWaiting(store: Store): Promise<void> {
  const waiting = await rawRows(store, dispatchSchema)`
    SELECT j.* FROM unnest(${[...QUEUE_NAMES]}::text[]) AS q(name), LATERAL (
      SELECT id, queue, priority, claims, 0 AS "delayMs" FROM "Job"
      WHERE queue = q.name AND "leasedUntil" IS NULL AND "runAt" < now() - interval '1 s'
      ORDER BY priority, "runAt" LIMIT ${BATCH}) j`;
  store.queues.dispatch(waiting);
}

/** Makes the chore that frees the jobs of dead workers, and tells BullMQ again of the jobs at the head of each queue. */
export function jobSweeper(store: Store): () => Promise<void> {
  let sweptAt = Number.NEGATIVE_INFINITY;
  let steadySince = 0;
  return async () => {
    await resendWaiting(store);
    const now = performance.now();
    if (now - sweptAt > GAP_MS) steadySince = now;
    sweptAt = now;
    if (now - steadySince < GRACE_MS) return;
    const freed = await freeDeadJobs(store);
    for (const { id, queue } of freed) store.log.error({ queue, jobId: id }, 'a job lost its worker');
    store.queues.dispatch(freed);
  };
}

/** For a process that has no table of chores. */
export function sweepJobs(store: Store): { close(): Promise<void> } {
  return repeat(store.log, SWEEP_MS, jobSweeper(store));
}

/** Deletes what has expired and is of no more use. */
export async function sweepExpired(store: Store): Promise<void> {
  const now = store.now();
  const dayAgo = new Date(now.getTime() - DAY_MS);
  await store.db.rateWindow.deleteMany({ where: { endsAt: { lt: now } } });
  await store.db.session.deleteMany({ where: { expiresAt: { lt: now } } });
  await store.db.accountLink.deleteMany({ where: { expiresAt: { lt: now } } });
  await store.db.task.deleteMany({ where: { createdAt: { lt: dayAgo }, status: { not: 'queued' } } });
  await store.db.worker.deleteMany({ where: { seenAt: { lt: dayAgo } } });
}
