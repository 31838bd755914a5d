import {
  consume,
  type Integrations,
  pruneDeliveries,
  repeat,
  wakeWebhooks,
  webhookConsumer,
} from '@docgrade/course';

/** Takes grades to other systems, on queues that grading does not share. */
export function startDelivery(integrations: Integrations): { close(): Promise<void> }[] {
  const { store } = integrations;
  return [
    consume(store, webhookConsumer(integrations)),
    repeat(store.log, 500, () => wakeWebhooks(store)),
    repeat(store.log, 600_000, () => pruneDeliveries(store)),
  ];
}
