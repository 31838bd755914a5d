import {
  type SystemStatus,
  systemStatusSchema,
  type WorkerStatus,
  workerStatusSchema,
} from '@docgrade/contract';
import { z } from 'zod';
import { QUEUE_NAMES } from '../store/queue/queues.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Store } from '../store/store.ts';
import { within } from '../store/within.ts';
import { LEASE_SECONDS } from './jobs.ts';

const workerRowSchema = z.object({
  id: z.string(),
  status: workerStatusSchema,
  startedAt: z.date(),
  seenAt: z.date(),
});

const ANSWER_MS = 4_000;
/** How long a write that found the disk full is held against readiness. */
const DISK_FULL_MS = 10_000;

/** @param status Its `metrics` are passed on to `listWorkerMetrics` unread. */
export async function recordHeartbeat(
  store: Store,
  id: string,
  status: WorkerStatus & { metrics?: unknown },
): Promise<void> {
  await store.db.$executeRaw`
    INSERT INTO "Worker" (id, status) VALUES (${id}::uuid, ${JSON.stringify(status)}::jsonb)
    ON CONFLICT (id) DO UPDATE SET status = excluded.status, "seenAt" = now()`;
}

export async function retireWorker(store: Store, id: string): Promise<void> {
  await store.db.worker.deleteMany({ where: { id } });
}

export async function listLiveWorkers(store: Store): Promise<SystemStatus['workers']> {
  const rows = await rawRows(store, workerRowSchema)`
    SELECT id, status - 'metrics' AS status, "startedAt", "seenAt" FROM "Worker"
    WHERE "seenAt" > now() - make_interval(secs => ${LEASE_SECONDS}) ORDER BY "startedAt"`;
  return rows.map(({ id, status, startedAt, seenAt }) => ({
    ...status,
    id,
    startedAt: startedAt.toISOString(),
    seenAt: seenAt.toISOString(),
  }));
}

export function listWorkerMetrics(store: Store): Promise<{ id: string; metrics: unknown }[]> {
  return rawRows(store, z.object({ id: z.string(), metrics: z.unknown() }))`
    SELECT id, status -> 'metrics' AS metrics FROM "Worker" WHERE "seenAt" > now() - make_interval(secs => ${LEASE_SECONDS})`;
}

function describeDatabase(store: Store, answers: boolean): { ok: boolean; detail: string } {
  if (!answers) return { ok: false, detail: 'It does not answer.' };
  const isFull = store.diskFullAt !== null && performance.now() - store.diskFullAt < DISK_FULL_MS;
  return isFull ? { ok: false, detail: 'Its disk is full.' } : { ok: true, detail: 'It answers.' };
}

/** Whether an upload would be graded now. It answers within seconds, whatever is frozen. */
export async function checkReadiness(store: Store): Promise<Pick<SystemStatus, 'ready' | 'checks'>> {
  const [workers, queueUp] = await Promise.all([
    within(ANSWER_MS, listLiveWorkers(store), null),
    store.queues.check(),
  ]);
  const healthy = workers?.filter((worker) => worker.healthy).length ?? 0;
  // Anybody may ask, and after its first clause a cause can describe the host.
  const causes = new Set(
    workers?.filter((worker) => !worker.healthy).map(({ detail }) => detail.replace(/[.:]\s.*/s, '.')),
  );
  const checks = [
    { name: 'database', ...describeDatabase(store, workers !== null) },
    { name: 'queue', ok: queueUp, detail: queueUp ? 'It answers.' : 'It does not answer.' },
    {
      name: 'workers',
      ok: healthy > 0,
      detail: [`${healthy} of ${workers?.length ?? 0} can grade.`, ...causes].join(' '),
    },
  ];
  return { ready: checks.every((check) => check.ok), checks };
}

export function measureQueues(store: Store): Promise<SystemStatus['queues']> {
  return rawRows(store, systemStatusSchema.shape.queues.element)`
    SELECT name, count(id) FILTER (WHERE "leasedUntil" IS NULL)::int AS waiting, count("leasedUntil")::int AS running,
      greatest(0, extract(epoch FROM now() - min("runAt") FILTER (WHERE "leasedUntil" IS NULL)))::float AS "oldestWaitSeconds"
    FROM unnest(${[...QUEUE_NAMES]}::text[]) WITH ORDINALITY AS q(name, position) LEFT JOIN "Job" ON queue = name
    GROUP BY name, position ORDER BY position`;
}

export async function getSystemStatus(store: Store): Promise<SystemStatus> {
  const createdAt = { gt: new Date(store.now().getTime() - 3_600_000) };
  const lastHour = {
    graded: await store.db.submission.count({ where: { createdAt, status: 'graded' } }),
    errors: await store.db.submission.count({ where: { createdAt, status: 'error' } }),
  };
  return {
    ...(await checkReadiness(store)),
    queueBackend: store.queues.backend,
    queues: await measureQueues(store),
    workers: await listLiveWorkers(store),
    lastHour,
  };
}
