import { isDatabaseOutage } from '../store/errors.ts';
import { type Store, transact } from '../store/store.ts';
import { type Claim, claimJob, LEASE_SECONDS, LeaseLost, postponeJob, renewLeases } from './jobs.ts';
import type { QueueName } from './queues.ts';
import { repeat } from './repeat.ts';

const MAX_FAILURES = 3;
const OUTAGE_DELAY_MS = 2_000;

export interface Consumer {
  queue: QueueName;
  concurrency: number;
  /** Does the work, and finishes or postpones the job. Throwing counts as a failure, and it is tried again. */
  run(claim: Claim): Promise<void>;
  /** Finishes a job that has failed too often, or has taken its worker down too often. */
  giveUp(claim: Claim): Promise<void>;
  /** Whether an error is one that every job would meet now. Such a job waits, and has not failed. */
  isOutage?(error: unknown): Promise<boolean>;
}

/** Works through a queue until closed. Closing waits for the jobs under way. */
export function consume(store: Store, consumer: Consumer): { close(): Promise<void> } {
  const held = new Set<Claim>();

  async function attempt(claim: Claim): Promise<void> {
    try {
      await (claim.failures >= MAX_FAILURES ? consumer.giveUp(claim) : consumer.run(claim));
    } catch (err) {
      if (err instanceof LeaseLost) return;
      const outage = isDatabaseOutage(err) || (await consumer.isOutage?.(err));
      store.log.warn({ err, jobId: claim.id, queue: claim.queue }, 'a job will be tried again');
      const delayMs = outage ? OUTAGE_DELAY_MS : Math.min(500 * 2 ** claim.failures, 60_000);
      await transact(store, (tx) => postponeJob(tx, claim, { delayMs, failed: !outage }));
    }
  }

  const listener = store.queues.listen(consumer.queue, consumer.concurrency, async (id) => {
    const claim = await claimJob(store, id);
    if (!claim) return;
    held.add(claim);
    await attempt(claim).finally(() => held.delete(claim));
  });
  const renewal = repeat(store.log, (LEASE_SECONDS * 1000) / 4, () => renewLeases(store, [...held]));

  return {
    async close() {
      await listener.close();
      await renewal.close();
    },
  };
}
