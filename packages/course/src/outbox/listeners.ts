import { z } from 'zod';
import { PREPARED } from '../store/prepared.ts';
import { rawRow } from '../store/raw-rows.ts';
import type { Transaction } from '../store/store.ts';

/** Who is to hear of a course's grades. */
const listenersSchema = z.object({
  endpoints: z.array(z.object({ id: z.string(), events: z.array(z.string()) })),
  hasLtiColumns: z.boolean(),
});
export type Listeners = z.infer<typeof listenersSchema>;

/** All that a course without either pays. The lock keeps an endpoint from vanishing before its event is written. */
export function loadListeners(tx: Transaction, courseId: string): Promise<Listeners> {
  return rawRow(tx, listenersSchema)`${PREPARED}
    SELECT
      (SELECT coalesce(json_agg(e), '[]') FROM (
        SELECT id, events FROM "WebhookEndpoint"
        WHERE "courseId" = ${courseId}::uuid AND "disabledReason" IS NULL FOR KEY SHARE) e) AS endpoints,
      EXISTS (SELECT FROM "LtiContext" x JOIN "LtiColumn" c ON c."contextId" = x.id
              WHERE x."courseId" = ${courseId}::uuid) AS "hasLtiColumns"`;
}
