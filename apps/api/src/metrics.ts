import {
  countDeliveries,
  listLiveWorkers,
  listWorkerMetrics,
  measureQueues,
  type Store,
} from '@docgrade/course';
import type { FastifyInstance } from 'fastify';
import { AggregatorRegistry, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import { authorise } from './auth/authorise.ts';
import type { Dependencies } from './dependencies.ts';
import type { EndedRequest } from './http/request-log.ts';

type Sample = [labels: Record<string, string>, value: number];

const workerMetricsSchema = z
  .array(z.looseObject({ values: z.array(z.looseObject({ labels: z.looseObject({}) })) }))
  .catch([]);

/** What each worker sent with its last heartbeat. The label keeps a counter from falling when another worker leaves. */
async function readWorkers(store: Store): Promise<Registry> {
  const labelled = (await listWorkerMetrics(store)).map(({ id, metrics }) =>
    workerMetricsSchema.parse(metrics).map((metric) => ({
      ...metric,
      values: metric.values.map((value) => ({ ...value, labels: { ...value.labels, worker: id } })),
    })),
  );
  return AggregatorRegistry.aggregate(labelled);
}

/** The figures of the whole installation, which every API process reads alike from the database. */
async function readInstallation(store: Store): Promise<Registry> {
  const registry = new Registry();
  function gauge(name: string, help: string, samples: Sample[]): void {
    const labelNames = Object.keys(samples[0]?.[0] ?? {});
    if (samples.length === 0) return;
    const metric = new Gauge({ name: `docgrade_${name}`, help, labelNames, registers: [registry] });
    for (const [labels, value] of samples) metric.set(labels, value);
  }
  const queues = await measureQueues(store);
  const workers = await listLiveWorkers(store);
  const healthy = workers.filter((worker) => worker.healthy).length;
  gauge(
    'queue_jobs',
    'Jobs that are owed.',
    queues.flatMap(({ name, waiting, running }): Sample[] => [
      [{ queue: name, state: 'waiting' }, waiting],
      [{ queue: name, state: 'running' }, running],
    ]),
  );
  gauge(
    'queue_oldest_wait_seconds',
    'How long the oldest waiting job has been due.',
    queues.map(({ name, oldestWaitSeconds }) => [{ queue: name }, oldestWaitSeconds]),
  );
  gauge('workers', 'Live workers, by whether they can grade.', [
    [{ state: 'healthy' }, healthy],
    [{ state: 'unhealthy' }, workers.length - healthy],
  ]);
  gauge(
    'sandboxes',
    'Started sandboxes.',
    workers.flatMap(({ id, warm, inUse }): Sample[] => [
      [{ worker: id, state: 'warm' }, warm],
      [{ worker: id, state: 'in_use' }, inUse],
    ]),
  );
  gauge(
    'deliveries',
    'Stored webhook deliveries and LTI scores.',
    (await countDeliveries(store)).map(({ count, ...labels }) => [labels, count]),
  );
  return registry;
}

export interface ApiMetrics {
  countRequest(ended: EndedRequest): void;
  /** Serves `/metrics` in Prometheus's format, to an admin. */
  serve(app: FastifyInstance): void;
}

export function createMetrics(deps: Dependencies): ApiMetrics {
  const own = new Registry();
  collectDefaultMetrics({ register: own, eventLoopMonitoringPrecision: 100 });
  const requests = new Histogram({
    name: 'docgrade_request_seconds',
    help: 'Time to answer a request, with any `wait` that it asked for.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60],
    registers: [own],
  });
  return {
    countRequest: ({ seconds, ...labels }) => requests.observe(labels, seconds),
    serve(app) {
      app.get('/metrics', { logLevel: 'warn' }, async (request, reply) => {
        await authorise(deps, { access: 'admin' }, request);
        const all = Registry.merge([own, await readInstallation(deps.store), await readWorkers(deps.store)]);
        return reply
          .header('cache-control', 'no-store')
          .type(all.contentType)
          .send(await all.metrics());
      });
    },
  };
}
