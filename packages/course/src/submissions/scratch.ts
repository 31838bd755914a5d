import {
  DEFAULT_RUNTIME,
  InputError,
  type ScratchRequest,
  type ScratchResult,
  scratchResultSchema,
} from '@docgrade/contract';
import type { Actor } from '../accounts/actor.ts';
import type { Claim } from '../jobs/jobs.ts';
import { listLiveWorkers } from '../jobs/system-status.ts';
import { callWorker, finishTask } from '../jobs/tasks.ts';
import type { Wait } from '../store/signals.ts';
import { type Store, transact } from '../store/store.ts';

async function checkRuntime(store: Store, runtime: string): Promise<void> {
  const names = (await listLiveWorkers(store)).flatMap((worker) => worker.runtimes.map(({ name }) => name));
  if (!names.includes(runtime))
    throw new InputError('unknown-runtime', `No worker has a runtime named "${runtime}".`);
}

export async function requestScratchRun(
  store: Store,
  actor: Actor,
  request: ScratchRequest,
  wait: Wait,
): Promise<ScratchResult> {
  if (request.code.trim() === '' && request.expressions.length === 0) {
    throw new InputError('nothing-to-run', 'Send `code`, `expressions` or both.');
  }
  if (request.runtime !== null && request.runtime !== DEFAULT_RUNTIME)
    await checkRuntime(store, request.runtime);
  return scratchResultSchema.parse(await callWorker(store, actor.userId, { kind: 'scratch', request }, wait));
}

export function recordScratchRun(store: Store, claim: Claim, output: ScratchResult): Promise<void> {
  return transact(store, (tx) => finishTask(tx, claim, { output }));
}
