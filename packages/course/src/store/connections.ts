import { Socket } from 'node:net';
import pg from 'pg';
import type { Logger } from 'pino';

const TICK_MS = 1_000;
/** Counted in ticks and not by the clock, so that a pause of this process is not blamed on the database. */
const SILENT_TICKS = 8;

export interface Connections {
  /** What every client and pool of this process connects with. */
  config: pg.ClientConfig;
  /** Cuts whatever is still connected. */
  close(): void;
}

/** A lost connection also fails the query under way, which is where it is reported. */
export function openPool(config: pg.PoolConfig): pg.Pool {
  return new pg.Pool(config).on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
}

/**
 * A frozen or unplugged database accepts a query and never answers, and a time limit on queries would also end
 * the honest long ones. So one connection keeps asking, and while it goes unanswered all the others fail at once.
 */
export function watchConnections(connectionString: string, log: Logger): Connections {
  const sockets = new Set<Socket>();
  const silence = (): Error => new Error('Connection terminated: the database does not answer');
  let isSilent = false;
  let unansweredTicks: number | null = null;

  function trackedSocket(): Socket {
    const socket = new Socket();
    sockets.add(socket);
    return socket.once('close', () => sockets.delete(socket));
  }
  function guardedSocket(): Socket {
    const socket = trackedSocket();
    if (isSilent) process.nextTick(() => socket.destroy(silence()));
    return socket;
  }
  const probe = openPool({ connectionString, max: 1, idleTimeoutMillis: 0, stream: trackedSocket });

  async function ask(): Promise<void> {
    unansweredTicks = 0;
    // A refusal is an answer too: it makes nobody wait.
    await probe.query('SELECT 1').catch(() => {});
    if (unansweredTicks < SILENT_TICKS) isSilent = false;
    unansweredTicks = null;
  }
  const timer = setInterval(() => {
    if (unansweredTicks === null) return void ask();
    if (++unansweredTicks < SILENT_TICKS) return;
    isSilent = true;
    log.warn({ err: silence() }, 'the database is silent, so its connections were cut');
    for (const socket of sockets) socket.destroy(silence());
  }, TICK_MS);

  return {
    config: { connectionString, keepAlive: true, connectionTimeoutMillis: 10_000, stream: guardedSocket },
    close() {
      clearInterval(timer);
      void probe.end();
      for (const socket of sockets) socket.destroy();
    },
  };
}
