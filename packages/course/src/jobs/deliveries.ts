import type { Store } from '../store/store.ts';

/** A job of the queues `webhook` and `lti` stands for a whole receiver, so the backlog is in these rows instead. */
export function countDeliveries(store: Store): Promise<{ kind: string; status: string; count: number }[]> {
  return store.db.$queryRaw`
    SELECT 'webhook' AS kind, status::text, count(*)::int FROM "WebhookDelivery" GROUP BY status
    UNION ALL SELECT 'lti', status::text, count(*)::int FROM "LtiScore" GROUP BY status`;
}
