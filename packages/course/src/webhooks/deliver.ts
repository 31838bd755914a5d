import { sendWebhook, type WebhookResult } from '@docgrade/lms';
import { z } from 'zod';
import type { WebhookDelivery } from '../generated/client.ts';
import { later } from '../integrations/back-off.ts';
import type { Integrations } from '../integrations/integrations.ts';
import { roundConsumer, wake } from '../integrations/round-consumer.ts';
import { runRound } from '../integrations/run-round.ts';
import type { Consumer } from '../jobs/consume.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Store } from '../store/store.ts';
import { attemptsOf, payloadOf, TEST_EVENT } from './deliveries.ts';
import { healthAfter } from './endpoint-health.ts';
import { SECRET_PURPOSE } from './endpoints.ts';

const ROUND = 50;
const LOGGED_ATTEMPTS = 20;

async function recordAttempt(store: Store, delivery: WebhookDelivery, result: WebhookResult): Promise<void> {
  const now = store.now();
  const attempt = { at: now.toISOString(), status: result.status, detail: result.detail };
  const dueAt =
    result.outcome === 'retry' && delivery.type !== TEST_EVENT ? later(now, result.retryInMs) : null;
  await store.db.webhookDelivery.updateMany({
    where: { id: delivery.id },
    data: {
      status: result.outcome === 'delivered' ? 'delivered' : dueAt ? 'pending' : 'failed',
      attempts: { increment: 1 },
      log: [...attemptsOf(delivery), attempt].slice(-LOGGED_ATTEMPTS),
      dueAt,
    },
  });
}

async function deliverRound({ store, http, vault }: Integrations, id: string): Promise<boolean> {
  const now = store.now();
  const endpoint = await store.db.webhookEndpoint.findFirst({ where: { id, disabledReason: null } });
  if (!endpoint || (endpoint.pausedUntil ?? now) > now) return false;
  const { url, secret, previousSecret, previousExpiresAt } = endpoint;
  const due = await store.db.webhookDelivery.findMany({
    where: { endpointId: id, dueAt: { lte: now } },
    orderBy: [{ dueAt: 'asc' }, { sequence: 'asc' }],
    // A receiver that is failing is tried with one event, and the rest keep their attempts.
    take: endpoint.failures > 0 ? 1 : ROUND,
  });
  if (due.length === 0) return false;
  const box = await vault.unlock();
  const sealed = [secret, (previousExpiresAt ?? now) > now ? previousSecret : null];
  const secrets = sealed.flatMap((value) => (value ? box.open(value, SECRET_PURPOSE) : []));

  async function deliver(delivery: WebhookDelivery): Promise<WebhookResult> {
    const body = JSON.stringify(payloadOf(delivery));
    const attempt = delivery.attempts + 1;
    const result = await sendWebhook(http, { url, id: delivery.id, body, secrets, attempt });
    await recordAttempt(store, delivery, result);
    return result;
  }
  const made = await runRound(due, deliver, ({ outcome }) => outcome !== 'delivered');
  const results = made.map(({ result }) => result);
  // What the old URL answered says nothing of one that was set meanwhile.
  await store.db.webhookEndpoint.updateMany({
    where: { id, url },
    data: healthAfter(endpoint, results, store.now()),
  });
  return true;
}

export function webhookConsumer(integrations: Integrations): Consumer {
  return roundConsumer(integrations.store, 'webhook', (id) => deliverRound(integrations, id));
}

export async function wakeWebhooks(store: Store): Promise<void> {
  const now = store.now();
  const due = await rawRows(store, z.object({ id: z.string() }))`
    SELECT id FROM "WebhookEndpoint" e
    WHERE "disabledReason" IS NULL AND coalesce("pausedUntil" <= ${now}, true)
      AND (SELECT min("dueAt") FROM "WebhookDelivery" WHERE "endpointId" = e.id) <= ${now}
      AND NOT EXISTS (SELECT FROM "Job" WHERE id = e.id)
    ORDER BY id`;
  await wake(store, 'webhook', due);
}
