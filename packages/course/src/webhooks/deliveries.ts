import {
  notFound,
  type Page,
  type PageQuery,
  Refusal,
  type WebhookDelivery,
  webhookDeliverySchema,
} from '@docgrade/contract';
import type { Seat } from '../accounts/seat.ts';
import type { WebhookDelivery as DeliveryRow } from '../generated/client.ts';
import { later } from '../integrations/back-off.ts';
import { badCursor, pageOf } from '../store/page.ts';
import type { Store } from '../store/store.ts';
import { getEndpointRow } from './endpoints.ts';

export const TEST_EVENT = 'webhook.test';
const KEPT_MS = 30 * 86_400_000;
/** Somebody is waiting for it, so it goes before any backlog. */
const AT_ONCE = new Date(0);

export function payloadOf({ type, createdAt, data, sequence }: DeliveryRow): WebhookDelivery['payload'] {
  return {
    type,
    timestamp: createdAt.toISOString(),
    data: { ...JSON.parse(data), sequence: Number(sequence) },
  };
}

export function attemptsOf({ log }: DeliveryRow): WebhookDelivery['attempts'] {
  return webhookDeliverySchema.shape.attempts.parse(log);
}

function describeDelivery(row: DeliveryRow, notBefore: (Date | null)[]): WebhookDelivery {
  const next = row.dueAt && new Date(Math.max(...[row.dueAt, ...notBefore].map(Number)));
  return {
    id: row.id,
    status: row.status,
    payload: payloadOf(row),
    attempts: attemptsOf(row),
    nextAttemptAt: next?.toISOString() ?? null,
  };
}

export async function listDeliveries(
  store: Store,
  seat: Seat,
  endpointId: string,
  query: PageQuery & { status?: WebhookDelivery['status'] },
): Promise<Page<WebhookDelivery>> {
  const { pausedUntil } = await getEndpointRow(store, seat, endpointId);
  const { cursor, status, limit } = query;
  if (cursor !== undefined && !/^\d{1,18}$/.test(cursor)) throw badCursor();
  const rows = await store.db.webhookDelivery.findMany({
    where: { endpointId, status, sequence: { lt: cursor === undefined ? undefined : BigInt(cursor) } },
    orderBy: { sequence: 'desc' },
    take: limit + 1,
  });
  const page = pageOf(rows, query, ({ sequence }) => String(sequence));
  return { ...page, items: page.items.map((row) => describeDelivery(row, [store.now(), pausedUntil])) };
}

/** Whoever asks for a delivery by hand believes that the receiver is back. */
async function resume(store: Store, seat: Seat, id: string): Promise<void> {
  const { disabledReason } = await getEndpointRow(store, seat, id);
  if (disabledReason) throw new Refusal(409, 'webhook-off', `This webhook is off. ${disabledReason}`);
  await store.db.webhookEndpoint.updateMany({ where: { id }, data: { pausedUntil: null } });
}

export async function sendTestEvent(store: Store, seat: Seat, endpointId: string): Promise<WebhookDelivery> {
  await resume(store, seat, endpointId);
  const { slug, title } = seat.course;
  const data = JSON.stringify({ course: { slug, title } });
  const row = await store.db.webhookDelivery.create({
    data: { endpointId, type: TEST_EVENT, data, dueAt: AT_ONCE, createdAt: store.now() },
  });
  return describeDelivery(row, [store.now()]);
}

export async function replayDelivery(
  store: Store,
  seat: Seat,
  endpointId: string,
  id: string,
): Promise<WebhookDelivery> {
  await resume(store, seat, endpointId);
  const [row] = await store.db.webhookDelivery.updateManyAndReturn({
    where: { id, endpointId },
    data: { status: 'pending', attempts: 0, dueAt: AT_ONCE },
  });
  if (!row) throw notFound('such delivery');
  return describeDelivery(row, [store.now()]);
}

export async function replayUndelivered(
  store: Store,
  seat: Seat,
  endpointId: string,
): Promise<{ count: number }> {
  await resume(store, seat, endpointId);
  return store.db.webhookDelivery.updateMany({
    where: { endpointId, status: { not: 'delivered' }, type: { not: TEST_EVENT } },
    data: { status: 'pending', attempts: 0, dueAt: store.now() },
  });
}

/** What is still owed to an endpoint that is on stays, however old. */
export async function pruneDeliveries(store: Store): Promise<void> {
  const now = store.now();
  await store.db.webhookDelivery.deleteMany({
    where: {
      createdAt: { lt: later(now, -KEPT_MS) },
      OR: [{ status: { not: 'pending' } }, { endpoint: { disabledReason: { not: null } } }],
    },
  });
  await store.db.webhookEndpoint.updateMany({
    where: { previousExpiresAt: { lt: now } },
    data: { previousSecret: null, previousExpiresAt: null },
  });
}
