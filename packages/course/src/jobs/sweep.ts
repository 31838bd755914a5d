import type { Store } from '../store/store.ts';
import { type Dispatch, QUEUE_NAMES } from './queues.ts';

const BATCH = 200;
const DAY_MS = 86_400_000;

/** Frees the jobs of dead workers, and tells BullMQ again of the jobs at the head of each queue. */
export async function sweepJobs(store: Store): Promise<void> {
  // Jobs that died together come back apart, so that one that kills its worker does not take the same ones along.
  const freed = await store.db.$queryRaw<Dispatch[]>`
    WITH dead AS (SELECT id FROM "Job" WHERE "leasedUntil" < now() FOR UPDATE SKIP LOCKED),
      spaced AS (SELECT id, (row_number() OVER (ORDER BY random()) - 1)::int * 500 AS "delayMs" FROM dead)
    UPDATE "Job" j SET "leasedUntil" = NULL, claims = claims + 1, failures = failures + 1,
      "runAt" = now() + "delayMs" * interval '1 ms'
    FROM spaced WHERE spaced.id = j.id
    RETURNING j.id, queue, priority, claims, "delayMs"`;
  const waiting = await store.db.$queryRaw<Dispatch[]>`
    SELECT j.* FROM unnest(${[...QUEUE_NAMES]}::text[]) AS q(name), LATERAL (
      SELECT id, queue, priority, claims, 0 AS "delayMs" FROM "Job"
      WHERE queue = q.name AND "leasedUntil" IS NULL AND "runAt" < now() - interval '1 s'
      ORDER BY priority, "runAt" LIMIT ${BATCH}) j`;
  store.queues.dispatch([...freed, ...waiting]);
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
