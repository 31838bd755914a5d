import { type ImportStatus, notFound } from '@docgrade/contract';
import pLimit from 'p-limit';
import type { z } from 'zod';
import type { Wait } from '../store/signals.ts';
import type { Store } from '../store/store.ts';
import type { Claim } from './jobs.ts';
import { waitForTask } from './tasks.ts';

const AT_ONCE = 2;

type Step = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs a task's `total` steps a few at a time, and counts each into its progress. */
export async function inSteps<T>(
  store: Store,
  claim: Claim,
  total: number,
  run: (step: Step) => Promise<T>,
): Promise<T> {
  const where = { id: claim.id };
  await store.db.task.updateMany({ where, data: { done: 0, total } });
  const limit = pLimit(AT_ONCE);
  const step: Step = (work) =>
    limit(async () => {
      const value = await work();
      await store.db.task.updateMany({ where, data: { done: { increment: 1 } } });
      return value;
    });
  return run(step).finally(limit.clearQueue);
}

/** How far a course's task is. @param what Names it in the error when there is none, or one with another report. */
export async function getProgress<Report>(
  store: Store,
  where: { id: string; courseId: string },
  { what, reportSchema }: { what: string; reportSchema: z.ZodType<Report> },
  wait: Wait,
): Promise<Omit<ImportStatus, 'report'> & { report: Report | null }> {
  if ((await store.db.task.count({ where })) === 0) throw notFound(what);
  const { status, done, total, output, error } = await waitForTask(store, where.id, wait);
  const report = output === null ? null : reportSchema.safeParse(JSON.parse(output)).data;
  if (report === undefined) throw notFound(what);
  return {
    id: where.id,
    status: status === 'queued' && total > 0 ? 'running' : status,
    progress: { done, total },
    report,
    error,
  };
}
