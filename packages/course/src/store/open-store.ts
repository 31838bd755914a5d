import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { Logger } from 'pino';
import { PrismaClient } from '../generated/client.ts';
import { openQueues } from '../jobs/queues.ts';
import { migrate } from './migrate.ts';
import { openSignals } from './signals.ts';
import type { Store } from './store.ts';

export interface StoreOptions {
  databaseUrl: string;
  /** Without it, BullMQ keeps its queues in Postgres. */
  redisUrl?: string | undefined;
  migrationsDir: string;
  log: Logger;
  now?: () => Date;
}

/** Connects, and brings the schema up to date. */
export async function openStore(options: StoreOptions): Promise<Store> {
  const { databaseUrl, log } = options;
  await migrate(databaseUrl, options.migrationsDir);
  const pool = new pg.Pool({
    connectionString: databaseUrl,
    max: 16,
    connectionTimeoutMillis: 10_000,
    keepAlive: true,
    // Prisma reads and writes `timestamptz` as if the session were in UTC.
    options: '-c timezone=UTC',
  });
  pool.on('error', (err) => log.warn({ err }, 'an idle database connection was lost'));
  const db = new PrismaClient({
    adapter: new PrismaPg(pool),
    transactionOptions: { maxWait: 15_000, timeout: 300_000 },
  });
  const queues = await openQueues(options);
  const signals = await openSignals(databaseUrl, log);
  return {
    db,
    pool,
    queues,
    signals,
    log,
    now: options.now ?? (() => new Date()),
    async close() {
      await Promise.all([signals.close(), queues.close()]);
      await db.$disconnect();
      await pool.end();
    },
  };
}
