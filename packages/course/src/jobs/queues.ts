import { InputError } from '@docgrade/contract';
import { createPostgresBackend, Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { z } from 'zod';

export const QUEUE_NAMES = ['grade', 'regrade', 'import', 'task', 'webhook', 'lti'] as const;
export type QueueName = (typeof QUEUE_NAMES)[number];

/** A message to BullMQ that a row of `Job` is ready to be taken. */
export interface Dispatch {
  id: string;
  queue: QueueName;
  priority: number;
  claims: number;
  delayMs: number;
}

export interface Queues {
  backend: 'postgres' | 'redis';
  /** Never fails and never waits: what BullMQ misses, the sweep sends again. */
  dispatch(dispatches: Dispatch[]): void;
  listen(
    queue: QueueName,
    concurrency: number,
    onJob: (id: string) => Promise<void>,
  ): { close(): Promise<void> };
  isReachable(): boolean;
  close(): Promise<void>;
}

const messageSchema = z.object({ id: z.uuid() });

/** Leases in `Job` decide who works, so BullMQ may hand a stalled message on as soon and as often as it likes. */
const WORKER_OPTIONS = {
  lockDuration: 15_000,
  stalledInterval: 5_000,
  maxStalledCount: 1_000,
  runRetryDelay: 1_000,
};

async function connectRedis(url: string, onError: (error: Error) => void): Promise<Redis> {
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => 500 });
  let cause = 'the connection closed';
  redis.on('error', (error: Error) => {
    cause = error.message;
    onError(error);
  });
  try {
    await redis.connect();
    return redis;
  } catch {
    redis.disconnect();
    throw new InputError('no-redis', `Cannot connect to Redis: ${cause}. Check REDIS_URL.`);
  }
}

export async function openQueues(options: {
  databaseUrl: string;
  redisUrl?: string | undefined;
  log: Logger;
}): Promise<Queues> {
  const onError = (err: unknown): void => options.log.warn({ err }, 'the queue is not answering');
  const redis = options.redisUrl ? await connectRedis(options.redisUrl, onError) : null;
  const postgres = { connectionString: options.databaseUrl, migrate: true, max: 2 };

  function openQueue(name: QueueName) {
    const queue = redis
      ? new Queue(name, { connection: redis, prefix: 'docgrade' })
      : new Queue(name, { connection: postgres }, createPostgresBackend);
    queue.on('error', onError);
    return queue;
  }
  const opened = new Map<QueueName, ReturnType<typeof openQueue>>([['grade', openQueue('grade')]]);
  await opened.get('grade')?.waitUntilReady();
  const isReachable = (): boolean => redis === null || redis.status === 'ready';

  return {
    backend: redis ? 'redis' : 'postgres',
    isReachable,
    dispatch(dispatches) {
      if (!isReachable()) return;
      for (const name of new Set(dispatches.map(({ queue }) => queue))) {
        const queue = opened.get(name) ?? openQueue(name);
        opened.set(name, queue);
        const jobs = dispatches
          .filter((dispatch) => dispatch.queue === name)
          .map(({ id, priority, claims, delayMs }) => ({
            name,
            data: { id },
            opts: {
              jobId: `${id}-${claims}`,
              priority,
              delay: delayMs,
              removeOnComplete: true,
              removeOnFail: true,
            },
          }));
        queue.addBulk(jobs).catch(onError);
      }
    },
    listen(name, concurrency, onJob) {
      const process = (job: { data: unknown }): Promise<void> => onJob(messageSchema.parse(job.data).id);
      const settings = { ...WORKER_OPTIONS, concurrency };
      const worker = redis
        ? new Worker(name, process, { ...settings, connection: redis, prefix: 'docgrade' })
        : new Worker(name, process, { ...settings, connection: postgres }, createPostgresBackend);
      worker.on('error', onError);
      return { close: () => worker.close(!isReachable()) };
    },
    async close() {
      await Promise.all([...opened.values()].map((queue) => queue.close().catch(onError)));
      redis?.disconnect();
    },
  };
}
