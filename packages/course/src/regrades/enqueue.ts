import { dispatchSchema } from '../store/queue/queues.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Transaction } from '../store/store.ts';

/** The sweep sends the rest as they reach the head of the queue, so BullMQ never holds a whole term's messages. */
const SENT_AT_ONCE = 500;
/** BullMQ takes priorities below 2 ** 21. */
const LAST_PRIORITY = 2_000_000;

/** Owes a job for each item, or each of `itemIds`. Its place is its priority, so a small regrade passes a large one. */
export async function enqueueItems(tx: Transaction, regradeId: string, itemIds?: string[]): Promise<void> {
  const head = await rawRows(tx, dispatchSchema)`
    WITH added AS (
      INSERT INTO "Job" (id, queue, priority)
      SELECT i.id, 'regrade', least(row_number() OVER (ORDER BY s."exerciseId", s."createdAt"), ${LAST_PRIORITY})
      FROM "RegradeItem" i JOIN "Submission" s ON s.id = i."submissionId"
      WHERE i."regradeId" = ${regradeId}::uuid AND (${!itemIds} OR i.id = ANY(${itemIds ?? []}::uuid[]))
      RETURNING id, queue, priority, claims)
    SELECT *, 0 AS "delayMs" FROM added WHERE priority <= ${SENT_AT_ONCE}`;
  tx.dispatches.push(...head);
}
