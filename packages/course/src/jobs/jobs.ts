import { z } from 'zod';
import { PREPARED } from '../store/prepared.ts';
import { dispatchSchema, type QueueName } from '../store/queue/queues.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Reader, Transaction } from '../store/store.ts';

/** A job whose lease is not renewed for this long is taken to have lost its worker. */
export const LEASE_SECONDS = 12;

/** A job that this process has taken. */
const claimSchema = dispatchSchema.omit({ delayMs: true }).extend({ failures: z.number() });
export type Claim = z.infer<typeof claimSchema>;

const takenSchema = claimSchema.extend({ waitedSeconds: z.number() });

/** Another worker has the job now. Throwing this rolls back what the late one wrote. */
export class LeaseLost extends Error {
  override readonly name = 'LeaseLost';
}

/** Owes the work named by each id. One that is already owed stays as it is. Priorities start at 1. */
export async function addJobs(
  tx: Transaction,
  queue: QueueName,
  jobs: { id: string; priority: number }[],
): Promise<void> {
  if (jobs.length === 0) return;
  await tx.db.$executeRaw`
    INSERT INTO "Job" (id, queue, priority)
    SELECT id, ${queue}, priority
    FROM unnest(${jobs.map((job) => job.id)}::uuid[], ${jobs.map((job) => job.priority)}::int[]) AS t(id, priority)
    ON CONFLICT DO NOTHING`;
  for (const job of jobs) tx.dispatches.push({ ...job, queue, claims: 0, delayMs: 0 });
}

/**
 * Null when the job is done, taken or not yet due.
 * @param isApart Whether it would run in quarantine. One that has failed before is else left, as a `suspect`.
 */
export async function claimJob(
  store: Reader,
  id: string,
  isApart: boolean,
): Promise<(Claim & { waitedSeconds: number }) | 'suspect' | null> {
  const [claim] = await rawRows(store, takenSchema)`${PREPARED}
    UPDATE "Job" SET claims = claims + 1, "leasedUntil" = now() + make_interval(secs => ${LEASE_SECONDS})
    WHERE id = ${id}::uuid AND "leasedUntil" IS NULL AND "runAt" <= now() + interval '250 ms' AND (failures = 0 OR ${isApart})
    RETURNING id, queue, priority, claims, failures, greatest(0, extract(epoch FROM now() - "runAt"))::float AS "waitedSeconds"`;
  if (claim || isApart) return claim ?? null;
  const suspects = await store.db.job.count({ where: { id, leasedUntil: null, failures: { gt: 0 } } });
  return suspects > 0 ? 'suspect' : null;
}

export async function renewLeases(store: Reader, claims: Claim[]): Promise<void> {
  if (claims.length === 0) return;
  // A row that is locked is being finished, and must not hold up the others' renewal.
  // With `IN`, stale statistics can make the planner run the subquery again for every row.
  await store.db.$executeRaw`
    UPDATE "Job" SET "leasedUntil" = now() + make_interval(secs => ${LEASE_SECONDS})
    WHERE id = ANY(ARRAY(
      SELECT id FROM "Job"
      JOIN unnest(${claims.map((c) => c.id)}::uuid[], ${claims.map((c) => c.claims)}::int[]) AS t(id, claims) USING (id, claims)
      WHERE "leasedUntil" IS NOT NULL FOR UPDATE OF "Job" SKIP LOCKED))`;
}

/** Call it in the transaction that stores the outcome, so that each job has exactly one. */
export async function finishJob(tx: Transaction, claim: Claim): Promise<void> {
  const deleted = await tx.db
    .$executeRaw`${PREPARED} DELETE FROM "Job" WHERE id = ${claim.id}::uuid AND claims = ${claim.claims}`;
  if (deleted === 0) throw new LeaseLost();
}

/** Hands the job back, to be taken again after `delayMs`. */
export async function postponeJob(
  tx: Transaction,
  claim: Claim,
  { delayMs, failed }: { delayMs: number; failed: boolean },
): Promise<void> {
  const updated = await tx.db.$executeRaw`
    UPDATE "Job" SET "leasedUntil" = NULL, failures = ${claim.failures + Number(failed)},
      "runAt" = now() + make_interval(secs => ${delayMs / 1000})
    WHERE id = ${claim.id}::uuid AND claims = ${claim.claims}`;
  if (updated === 0) throw new LeaseLost();
  tx.dispatches.push({ ...claim, delayMs });
}
