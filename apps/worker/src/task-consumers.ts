import type { Sandboxes } from '@docgrade/contract';
import {
  abandonTask,
  type Claim,
  type Consumer,
  recordScratchRun,
  runImport,
  runReread,
  runRevision,
  type Store,
  takeTask,
} from '@docgrade/course';
import { runScratch } from '@docgrade/grader';
import type { Grader } from './grader.ts';

/** Imports have a queue of their own, so that a long one holds up nobody who waits for a short task. */
export function taskConsumers(store: Store, grader: Grader, sandboxes: Sandboxes): Consumer[] {
  async function run(claim: Claim): Promise<void> {
    const task = await takeTask(store, claim);
    switch (task.kind) {
      case 'import':
        return runImport(store, task, grader);
      case 'reread':
        return runReread(store, task, grader);
      case 'revise':
        return runRevision(store, task, grader);
      case 'scratch':
        return recordScratchRun(store, claim, await runScratch(task.request, sandboxes));
    }
  }
  const giveUp = (claim: Claim): Promise<void> => abandonTask(store, claim);
  return [
    { queue: 'import', concurrency: 2, run, giveUp },
    { queue: 'task', concurrency: 2, run, giveUp },
  ];
}
