import { setTimeout as sleep } from 'node:timers/promises';
import { isDatabaseOutage } from '../store/errors.ts';
import type { QueueName } from '../store/queue/queues.ts';
import { type Store, transact } from '../store/store.ts';
import { type Claim, claimJob, LEASE_SECONDS, LeaseLost, postponeJob, renewLeases } from './jobs.ts';
import { repeat } from './repeat.ts';

const MAX_FAILURES = 3;
const OUTAGE_DELAY_MS = 2_000;
const HAND_BACK_RETRY_MS = 1_000;

/** How one try at a job ended. */
export interface JobTry {
  queue: QueueName;
  outcome: 'done' | 'gave_up' | 'failed' | 'outage' | 'lease_lost';
  /** From when the job was due until it was taken. */
  waitedSeconds: number;
  seconds: number;
}

export interface Consumer {
  queue: QueueName;
  concurrency: number;
  /** Does the work, and finishes or postpones the job. Throwing counts as a failure, and it is tried again. */
  run(claim: Claim): Promise<void>;
  /** Finishes a job that has failed too often, or has taken its worker down too often. */
  giveUp(claim: Claim): Promise<void>;
  /** Whether an error is one that every job would meet now. Such a job waits, and has not failed. */
  isOutage?(error: unknown): Promise<boolean>;
  onAttempt?(attempt: JobTry): void;
}

/** Works through a queue until closed. Closing waits for the jobs under way. */
export function consume(store: Store, consumer: Consumer): { close(): Promise<void> } {
  const { queue } = consumer;
  const held = new Set<Claim>();
  let closing = false;

  /** Keeps trying through an outage, because a lease that runs out is counted against the job. */
  async function handBack(claim: Claim, failed: boolean): Promise<void> {
    const delayMs = failed ? Math.min(500 * 2 ** claim.failures, 60_000) : OUTAGE_DELAY_MS;
    for (;;) {
      try {
        return await transact(store, (tx) => postponeJob(tx, claim, { delayMs, failed }));
      } catch (error) {
        if (error instanceof LeaseLost) return;
        if (closing || !isDatabaseOutage(error)) throw error;
        await sleep(HAND_BACK_RETRY_MS);
      }
    }
  }

  async function attempt(claim: Claim): Promise<{ outcome: JobTry['outcome']; err?: unknown }> {
    try {
      const isSpent = claim.failures >= MAX_FAILURES;
      await (isSpent ? consumer.giveUp(claim) : consumer.run(claim));
      return { outcome: isSpent ? 'gave_up' : 'done' };
    } catch (err) {
      if (err instanceof LeaseLost) return { outcome: 'lease_lost' };
      const outage = isDatabaseOutage(err) || (await consumer.isOutage?.(err));
      await handBack(claim, !outage);
      return { outcome: outage ? 'outage' : 'failed', err };
    }
  }

  async function work(claim: Claim & { waitedSeconds: number }): Promise<void> {
    const started = performance.now();
    held.add(claim);
    const { outcome, err } = await attempt(claim).finally(() => held.delete(claim));
    const ms = performance.now() - started;
    consumer.onAttempt?.({ queue, outcome, waitedSeconds: claim.waitedSeconds, seconds: ms / 1000 });
    const subject = queue === 'grade' ? { submissionId: claim.id } : {};
    const line = { queue, jobId: claim.id, ...subject, outcome, ms: Math.round(ms), err };
    if (outcome === 'failed') store.log.error(line, 'a job failed and will be tried again');
    else if (outcome === 'gave_up') store.log.error(line, 'a job was given up');
    else if (outcome === 'outage') store.log.warn(line, 'jobs are waiting for an outage to end');
    else store.log.info(line, 'job');
    // Else this worker would spin through the whole queue, and keep it from the workers that are well.
    if (outcome === 'outage' && !closing) await sleep(OUTAGE_DELAY_MS);
  }

  async function take(id: string, isApart: boolean): Promise<'suspect' | null> {
    const claim = closing ? null : await claimJob(store, id, isApart);
    if (claim === null || claim === 'suspect') return claim;
    await work(claim);
    return null;
  }

  const listener = store.queues.listen(queue, consumer.concurrency, async (id) => {
    await store.rush.giveWay();
    if ((await store.quarantine.together(queue, () => take(id, false))) === 'suspect')
      await store.quarantine.apart(queue, () => take(id, true));
  });
  const renewal = repeat(store.log, (LEASE_SECONDS * 1000) / 4, () => renewLeases(store, [...held]));

  return {
    async close() {
      closing = true;
      await listener.close();
      await renewal.close();
    },
  };
}
