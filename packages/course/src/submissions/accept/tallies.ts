import { z } from 'zod';
import { PREPARED } from '../../store/prepared.ts';
import { type Rate, rateKey } from '../../store/rate.ts';
import { rawRows } from '../../store/raw-rows.ts';
import type { Transaction } from '../../store/store.ts';
import type { Arrival } from './arrival.ts';
import { twinSchema } from './idempotency.ts';

/** What is stored already that bears on taking an upload. */
const tallySchema = z.object({
  /** Used at this exercise. */
  attempts: z.number(),
  /** This person's ungraded uploads. */
  waiting: z.number(),
  /** Everybody's. */
  depth: z.number(),
  /** This person's uploads in the rate's present window, and when that ends. */
  sent: z.number(),
  windowEndsAt: z.date(),
  twin: twinSchema.nullable(),
});
export type Tally = z.infer<typeof tallySchema>;

/** One for each arrival, in order. The caller holds their cells. */
export function selectTallies(
  tx: Transaction,
  exerciseId: string,
  arrivals: Arrival[],
  rate: Rate,
): Promise<Tally[]> {
  const now = tx.now();
  const rows = arrivals.map(({ seat, idempotencyKey }, place) => ({
    place,
    exerciseId,
    userId: seat.actor.userId,
    idempotencyKey,
    rateKey: rateKey(rate, seat.actor.userId),
  }));
  return rawRows(tx, tallySchema)`${PREPARED}
    SELECT
      (SELECT count(*)::int FROM "Submission" s
       WHERE s."exerciseId" = a."exerciseId" AND s."userId" = a."userId" AND status <> 'error' AND NOT free) AS attempts,
      (SELECT count(*)::int FROM "Submission" s WHERE s."userId" = a."userId" AND status = 'queued') AS waiting,
      (SELECT count(*)::int FROM "Job" WHERE queue = 'grade') AS depth,
      (SELECT json_build_object('id', id, 'codeHash', "codeHash") FROM "Submission" s
       WHERE s."exerciseId" = a."exerciseId" AND s."userId" = a."userId" AND s."idempotencyKey" = a."idempotencyKey") AS twin,
      coalesce(w.count, 0) AS sent,
      coalesce(w."endsAt", ${new Date(now.getTime() + rate.seconds * 1000)}::timestamptz) AS "windowEndsAt"
    FROM json_to_recordset(${JSON.stringify(rows)}::json)
      AS a(place int, "exerciseId" uuid, "userId" uuid, "idempotencyKey" text, "rateKey" text)
    LEFT JOIN "RateWindow" w ON w.key = a."rateKey" AND w."endsAt" > ${now}::timestamptz
    ORDER BY place`;
}
