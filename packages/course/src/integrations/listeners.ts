import { PREPARED } from '../store/prepared.ts';
import type { Transaction } from '../store/store.ts';

/** Who is to hear of a course's grades. */
export interface Listeners {
  endpoints: { id: string; events: string[] }[];
  hasLtiColumns: boolean;
}

/** All that a course without either pays. The lock keeps an endpoint from vanishing before its event is written. */
export async function loadListeners(tx: Transaction, courseId: string): Promise<Listeners> {
  const [listeners] = await tx.db.$queryRaw<[Listeners]>`${PREPARED}
    SELECT
      (SELECT coalesce(json_agg(e), '[]') FROM (
        SELECT id, events FROM "WebhookEndpoint"
        WHERE "courseId" = ${courseId}::uuid AND "disabledReason" IS NULL FOR KEY SHARE) e) AS endpoints,
      EXISTS (SELECT FROM "LtiContext" x JOIN "LtiColumn" c ON c."contextId" = x.id
              WHERE x."courseId" = ${courseId}::uuid) AS "hasLtiColumns"`;
  return listeners;
}
