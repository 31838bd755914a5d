import type { WebhookData, WebhookEventType } from '@docgrade/contract';
import { batchesOf } from '../store/batches.ts';
import type { Transaction } from '../store/store.ts';
import type { Listeners } from './listeners.ts';

const EVENTS_IN_A_STATEMENT = 2000;

/** Owes each event to each endpoint that asked for its type. `describe` runs only if there is one. */
export async function writeEvents<Type extends WebhookEventType>(
  tx: Transaction,
  endpoints: Listeners['endpoints'],
  type: Type,
  describe: () => Promise<WebhookData<Type>[]>,
): Promise<void> {
  const ids = endpoints.filter(({ events }) => events.includes(type)).map(({ id }) => id);
  if (ids.length === 0) return;
  const now = tx.now();
  for (const batch of batchesOf(await describe(), EVENTS_IN_A_STATEMENT)) {
    await tx.db.$executeRaw`
      INSERT INTO "WebhookDelivery" ("endpointId", type, data, "dueAt", "createdAt")
      SELECT e.id, ${type}, d.data, ${now}, ${now}
      FROM unnest(${batch.map((data) => JSON.stringify(data))}::text[]) AS d(data), unnest(${ids}::uuid[]) AS e(id)`;
  }
}
