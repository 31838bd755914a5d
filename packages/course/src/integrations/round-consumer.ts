import type { Consumer } from '../jobs/consume.ts';
import { addJobs, type Claim, finishJob, postponeJob } from '../jobs/jobs.ts';
import type { QueueName } from '../store/queue/queues.ts';
import { type Store, transact } from '../store/store.ts';
import { WrongKey } from './vault.ts';

/** They only wait on the network, and a server that hangs holds just one of them. */
const CONCURRENCY = 32;
const WRONG_KEY_DELAY_MS = 5000;

/**
 * A job stands for a server and not for a message, so that a server's backlog takes one place in the queue.
 * What is owed lies in rows of its own, from which `wake` makes the job again whenever some are due.
 * @param round Makes some of the due calls, and tells whether it found any.
 */
export function roundConsumer(
  store: Store,
  queue: QueueName,
  round: (id: string) => Promise<boolean>,
): Consumer {
  const finish = (claim: Claim) => transact(store, (tx) => finishJob(tx, claim));
  return {
    queue,
    concurrency: CONCURRENCY,
    async run(claim) {
      // A job that has failed runs in quarantine, which is no place to wait on the network. `wake` makes a fresh one.
      if (claim.failures > 0) return finish(claim);
      const again = (delayMs: number) =>
        transact(store, (tx) => postponeJob(tx, claim, { delayMs, failed: false }));
      try {
        await ((await round(claim.id)) ? again(0) : finish(claim));
      } catch (error) {
        if (!(error instanceof WrongKey)) throw error;
        store.log.error({ queue }, error.message);
        await again(WRONG_KEY_DELAY_MS);
      }
    },
    giveUp: finish,
  };
}

export async function wake(store: Store, queue: QueueName, due: { id: string }[]): Promise<void> {
  if (due.length === 0) return;
  const jobs = due.map(({ id }) => ({ id, priority: 1 }));
  await transact(store, (tx) => addJobs(tx, queue, jobs));
}
