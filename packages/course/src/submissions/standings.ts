import { PREPARED } from '../store/prepared.ts';
import { type Rate, rateKey } from '../store/rate.ts';
import type { Transaction } from '../store/store.ts';
import type { Standing } from './admission.ts';

export interface Applicant {
  exerciseId: string;
  userId: string;
  idempotencyKey: string | null;
}

/** An upload that has an idempotency key already. */
export interface Twin {
  id: string;
  codeHash: string;
}

/** How each applicant stands, in order. The caller holds their cells. */
export function selectStandings(
  tx: Transaction,
  applicants: Applicant[],
  rate: Rate,
): Promise<(Standing & { twin: Twin | null })[]> {
  const now = tx.now();
  const rows = applicants.map(({ exerciseId, userId, idempotencyKey }, place) => ({
    place,
    exerciseId,
    userId,
    idempotencyKey,
    rateKey: rateKey(rate, userId),
  }));
  return tx.db.$queryRaw`${PREPARED}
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
