import { EventEmitter } from 'node:events';
import pg from 'pg';
import type { Logger } from 'pino';
import type { Prisma } from '../generated/client.ts';

const CHANNEL = 'docgrade';
const RECONNECT_MS = 1_000;
/** A waiter also looks for itself, in case the listener's connection has died unnoticed. */
const POLL_MS = 2_000;
/** The more are waiting, the less often each looks, so that together they cost the same. */
const POLL_MS_PER_WAITER = 50;
const MAX_WAIT_SECONDS = 300;

export interface Wait {
  seconds: number;
  /** Ends the wait early: the caller has gone, or the server is closing. */
  signal: AbortSignal;
}

export interface Signals {
  /** Reads until `isFinal` or the wait ends, waking whenever `id` is announced. Returns the last reading. */
  waitFor<T>(id: string, wait: Wait, read: () => Promise<T>, isFinal: (value: T) => boolean): Promise<T>;
  close(): Promise<void>;
}

/** Wakes whoever waits on `id`, in any process, when the transaction commits. */
export async function announce(tx: { db: Prisma.TransactionClient }, id: string): Promise<void> {
  await tx.db.$executeRaw`SELECT pg_notify(${CHANNEL}, ${id})`;
}

export async function openSignals(config: pg.ClientConfig, log: Logger): Promise<Signals> {
  const notices = new EventEmitter().setMaxListeners(0);
  let client: pg.Client;
  let retry: NodeJS.Timeout | undefined;
  let closed = false;
  let waiters = 0;

  async function listen(): Promise<void> {
    client = new pg.Client(config);
    client.on('notification', ({ payload }) => notices.emit(`id:${payload}`));
    client.on('error', (err) => log.debug({ err }, 'the database listener was cut off'));
    client.once('end', () => {
      if (!closed) retry = setTimeout(() => listen().catch(() => client.end()), RECONNECT_MS);
    });
    await client.connect();
    await client.query(`LISTEN ${CHANNEL}`);
    for (const name of notices.eventNames()) notices.emit(name);
  }
  await listen();

  return {
    async waitFor(id, { seconds, signal }, read, isFinal) {
      const deadline = Date.now() + Math.min(seconds, MAX_WAIT_SECONDS) * 1000;
      let wake = (): void => {};
      const onNotice = (): void => wake();
      let timer: NodeJS.Timeout | undefined;
      notices.on(`id:${id}`, onNotice);
      signal.addEventListener('abort', onNotice);
      waiters += 1;
      try {
        for (;;) {
          // Armed before the read, so that a notice that comes during it is not missed.
          const woken = new Promise<void>((resolve) => {
            wake = resolve;
          });
          const value = await read();
          const left = deadline - Date.now();
          if (isFinal(value) || left <= 0 || signal.aborted) return value;
          clearTimeout(timer);
          timer = setTimeout(wake, Math.min(left, Math.max(POLL_MS, waiters * POLL_MS_PER_WAITER)));
          await woken;
        }
      } finally {
        waiters -= 1;
        clearTimeout(timer);
        notices.off(`id:${id}`, onNotice);
        signal.removeEventListener('abort', onNotice);
      }
    },
    async close() {
      closed = true;
      clearTimeout(retry);
      await client.end();
    },
  };
}
