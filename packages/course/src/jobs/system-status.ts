import { type SystemStatus, type WorkerStatus, workerStatusSchema } from '@docgrade/contract';
import type { Store } from '../store/store.ts';
import { LEASE_SECONDS } from './jobs.ts';
import { QUEUE_NAMES } from './queues.ts';

export async function recordHeartbeat(store: Store, id: string, status: WorkerStatus): Promise<void> {
  await store.db.$executeRaw`
    INSERT INTO "Worker" (id, status) VALUES (${id}::uuid, ${JSON.stringify(status)}::jsonb)
    ON CONFLICT (id) DO UPDATE SET status = excluded.status, "seenAt" = now()`;
}

export async function retireWorker(store: Store, id: string): Promise<void> {
  await store.db.worker.deleteMany({ where: { id } });
}

export async function listLiveWorkers(store: Store): Promise<SystemStatus['workers']> {
  const rows = await store.db.$queryRaw<{ id: string; status: unknown; startedAt: Date; seenAt: Date }[]>`
    SELECT * FROM "Worker" WHERE "seenAt" > now() - make_interval(secs => ${LEASE_SECONDS}) ORDER BY "startedAt"`;
  return rows.map(({ id, status, startedAt, seenAt }) => ({
    ...workerStatusSchema.parse(status),
    id,
    startedAt: startedAt.toISOString(),
    seenAt: seenAt.toISOString(),
  }));
}

/** Whether an upload would be graded now. */
export async function checkReadiness(store: Store): Promise<Pick<SystemStatus, 'ready' | 'checks'>> {
  const workers = await listLiveWorkers(store).catch(() => null);
  const healthy = workers?.filter((worker) => worker.healthy).length ?? 0;
  const queueUp = store.queues.backend === 'postgres' ? workers !== null : store.queues.isReachable();
  const checks = [
    { name: 'database', ok: workers !== null, detail: workers ? 'It answers.' : 'It does not answer.' },
    { name: 'queue', ok: queueUp, detail: queueUp ? 'It answers.' : 'It does not answer.' },
    {
      name: 'workers',
      ok: healthy > 0,
      detail: `${healthy} of ${workers?.length ?? 0} can start a sandbox.`,
    },
  ];
  return { ready: checks.every((check) => check.ok), checks };
}

export async function getSystemStatus(store: Store): Promise<SystemStatus> {
  const queues = await store.db.$queryRaw<SystemStatus['queues']>`
    SELECT name, count(id) FILTER (WHERE "leasedUntil" IS NULL)::int AS waiting, count("leasedUntil")::int AS running,
      greatest(0, extract(epoch FROM now() - min("runAt") FILTER (WHERE "leasedUntil" IS NULL)))::float AS "oldestWaitSeconds"
    FROM unnest(${[...QUEUE_NAMES]}::text[]) WITH ORDINALITY AS q(name, position) LEFT JOIN "Job" ON queue = name
    GROUP BY name, position ORDER BY position`;
  const [lastHour] = await store.db.$queryRaw<[SystemStatus['lastHour']]>`
    SELECT count(*) FILTER (WHERE status = 'graded')::int AS graded, count(*) FILTER (WHERE status = 'error')::int AS errors
    FROM "Submission" WHERE "createdAt" > ${new Date(store.now().getTime() - 3_600_000)}`;
  return {
    ...(await checkReadiness(store)),
    queueBackend: store.queues.backend,
    queues,
    workers: await listLiveWorkers(store),
    lastHour,
  };
}
