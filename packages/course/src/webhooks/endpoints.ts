import { notFound, type Page, Refusal, type Webhook, type WebhookEventType } from '@docgrade/contract';
import { generateWebhookSecret } from '@docgrade/lms';
import type { Seat } from '../accounts/seat.ts';
import { audit } from '../audit/audit.ts';
import type { WebhookEndpoint } from '../generated/client.ts';
import { later } from '../integrations/back-off.ts';
import type { Integrations } from '../integrations/integrations.ts';
import { lockName } from '../store/locks.ts';
import { wholeList } from '../store/page.ts';
import { type Reader, type Store, type Transaction, transact } from '../store/store.ts';

export const SECRET_PURPOSE = 'webhook';
export const HEALTHY = { failures: 0, failingSince: null, pausedUntil: null };

/** Each is a row more in the transaction of every grade. */
const MAX_ENDPOINTS = 20;

export async function getEndpointRow(store: Reader, seat: Seat, id: string): Promise<WebhookEndpoint> {
  const row = await store.db.webhookEndpoint.findFirst({ where: { id, courseId: seat.course.id } });
  if (!row) throw notFound('such webhook in this course');
  return row;
}

async function describeEndpoint(store: Reader, row: WebhookEndpoint): Promise<Webhook> {
  const counts = await store.db.webhookDelivery.groupBy({
    by: ['status'],
    where: { endpointId: row.id },
    _count: true,
  });
  const count = (wanted: string) => counts.find(({ status }) => status === wanted)?._count ?? 0;
  return {
    id: row.id,
    url: row.url,
    events: row.events as WebhookEventType[],
    enabled: row.disabledReason === null,
    disabledReason: row.disabledReason,
    failingSince: row.failingSince?.toISOString() ?? null,
    deliveries: { pending: count('pending'), delivered: count('delivered'), failed: count('failed') },
    createdAt: row.createdAt.toISOString(),
  };
}

/** Only the host: the rest of a URL may be a secret, and the audit log is for ever. */
function auditEndpoint(tx: Transaction, seat: Seat, verb: string, row: WebhookEndpoint): Promise<void> {
  return audit(tx, seat, {
    action: `webhook.${verb}`,
    summary: `The webhook to ${new URL(row.url).host} was ${verb}`,
    details: { webhookId: row.id, events: row.events, enabled: row.disabledReason === null },
  });
}

export async function listWebhooks(store: Store, seat: Seat): Promise<Page<Webhook>> {
  const where = { courseId: seat.course.id };
  const rows = await store.db.webhookEndpoint.findMany({ where, orderBy: { id: 'asc' } });
  return wholeList(await Promise.all(rows.map((row) => describeEndpoint(store, row))));
}

export async function getWebhook(store: Store, seat: Seat, id: string): Promise<Webhook> {
  return describeEndpoint(store, await getEndpointRow(store, seat, id));
}

export async function createWebhook(
  { store, http, vault }: Integrations,
  seat: Seat,
  input: Pick<Webhook, 'url' | 'events'>,
): Promise<Webhook & { secret: string }> {
  await http.checkUrl(input.url);
  const secret = generateWebhookSecret();
  const sealed = (await vault.unlock()).seal(secret, SECRET_PURPOSE);
  const courseId = seat.course.id;
  return transact(store, async (tx) => {
    await lockName(tx, `webhooks ${courseId}`);
    if ((await tx.db.webhookEndpoint.count({ where: { courseId } })) >= MAX_ENDPOINTS) {
      throw new Refusal(409, 'too-many-webhooks', `A course can have ${MAX_ENDPOINTS} webhooks. Delete one.`);
    }
    const data = { ...input, courseId, secret: sealed, createdAt: tx.now() };
    const row = await tx.db.webhookEndpoint.create({ data });
    await auditEndpoint(tx, seat, 'added', row);
    return { ...(await describeEndpoint(tx, row)), secret };
  });
}

export async function updateWebhook(
  { store, http }: Integrations,
  seat: Seat,
  id: string,
  { enabled, ...change }: Partial<Pick<Webhook, 'url' | 'events' | 'enabled'>>,
): Promise<Webhook> {
  if (change.url !== undefined) await http.checkUrl(change.url);
  return transact(store, async (tx) => {
    const before = await getEndpointRow(tx, seat, id);
    if (enabled && before.secret === null) {
      throw new Refusal(409, 'no-secret', 'This webhook has no secret. Rotate its secret first.');
    }
    const startsAfresh = (enabled && before.disabledReason) || (change.url && change.url !== before.url);
    const state =
      enabled === undefined ? {} : { disabledReason: enabled ? null : 'An instructor turned it off.' };
    const data = { ...change, ...state, ...(startsAfresh && HEALTHY) };
    const row = await tx.db.webhookEndpoint.update({ where: { id }, data });
    if (startsAfresh) {
      await tx.db.webhookDelivery.updateMany({
        where: { endpointId: id, dueAt: { gt: tx.now() } },
        data: { dueAt: tx.now() },
      });
    }
    await auditEndpoint(tx, seat, 'changed', row);
    return describeEndpoint(tx, row);
  });
}

export async function rotateWebhookSecret(
  { store, vault }: Integrations,
  seat: Seat,
  id: string,
  overlapHours: number,
): Promise<{ id: string; secret: string }> {
  const secret = generateWebhookSecret();
  const sealed = (await vault.unlock()).seal(secret, SECRET_PURPOSE);
  await transact(store, async (tx) => {
    await lockName(tx, `webhooks ${seat.course.id}`);
    const row = await getEndpointRow(tx, seat, id);
    const previousExpiresAt = later(tx.now(), overlapHours * 3_600_000);
    const data = { secret: sealed, previousSecret: overlapHours > 0 ? row.secret : null, previousExpiresAt };
    await tx.db.webhookEndpoint.update({ where: { id }, data });
    await auditEndpoint(tx, seat, 'rekeyed', row);
  });
  return { id, secret };
}

export async function deleteWebhook(store: Store, seat: Seat, id: string): Promise<void> {
  const row = await getEndpointRow(store, seat, id);
  // Grading waits while the endpoint's row is being deleted, so the long part comes first.
  await store.db.webhookDelivery.deleteMany({ where: { endpointId: id } });
  await transact(store, async (tx) => {
    await tx.db.webhookEndpoint.deleteMany({ where: { id } });
    await auditEndpoint(tx, seat, 'deleted', row);
  });
}
