import type { Store } from '../store/store.ts';

/** A job of the queues `webhook` and `lti` stands for a whole receiver, so the backlog is in these rows instead. */
export function countDeliveries(store: Store): Promise<{ kind: string; status: string; count: number }[]> {
  return store.db.$queryRaw`
    SELECT 'webhook' AS kind, known::text AS status, count(status)::int
    FROM unnest(enum_range(NULL::"DeliveryStatus")) known LEFT JOIN "WebhookDelivery" ON status = known GROUP BY known
    UNION ALL SELECT 'lti', known::text, count(status)::int
    FROM unnest(enum_range(NULL::"LtiScoreStatus")) known LEFT JOIN "LtiScore" ON status = known GROUP BY known`;
}
