import {
  checkColumnShapes,
  consume,
  type Integrations,
  ltiConsumer,
  pruneDeliveries,
  pruneLaunches,
  repeat,
  resumeHeldScores,
  wakeLti,
  wakeWebhooks,
  webhookConsumer,
} from '@docgrade/course';

/** Takes grades to other systems, on queues that grading does not share. */
export function startDelivery(integrations: Integrations): { close(): Promise<void> }[] {
  const { store } = integrations;
  const every = (pauseMs: number, ...chores: (typeof wakeLti)[]) =>
    repeat(store.log, pauseMs, async () => {
      for (const chore of chores) await chore(store);
    });
  return [
    consume(store, webhookConsumer(integrations)),
    consume(store, ltiConsumer(integrations)),
    every(500, wakeWebhooks, wakeLti),
    every(15_000, checkColumnShapes, resumeHeldScores),
    every(600_000, pruneDeliveries, pruneLaunches),
  ];
}
