import { setTimeout as sleep } from 'node:timers/promises';
import { clearLeftovers } from './leftovers.ts';
import type { Program, Toolset } from './program.ts';
import { launchServer, startOnFreePort, stopServer, untilReady } from './server.ts';

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 10_000;

/** Starts the server, and starts it again on the same port whenever it ends unasked. */
export async function superviseServer(tools: Toolset, cluster: string, report: (message: string) => void) {
  const first = await startOnFreePort(tools, cluster);
  const stopping = new AbortController();
  const { signal } = stopping;
  let server: Program = first.server;

  async function restart(): Promise<void> {
    for (let pause = FIRST_PAUSE_MS; !signal.aborted; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      try {
        // The pause also lets a signal that was sent to every process of the service reach `stop` first.
        await sleep(pause, undefined, { signal });
        await stopServer(server);
        await clearLeftovers(cluster);
        signal.throwIfAborted();
        server = launchServer(tools, cluster, first.port);
        await untilReady(server, cluster);
        return report('PostgreSQL is running again.');
      } catch (error) {
        if (!signal.aborted) report((error as Error).message);
      }
    }
  }

  async function watch(): Promise<void> {
    for (let status = await server.ended; !signal.aborted; status = await server.ended) {
      report(
        `PostgreSQL stopped unexpectedly (status: ${status}) and is being restarted. Its log: ${tools.log}`,
      );
      await restart();
    }
  }

  const watching = watch();
  return {
    port: first.port,
    async stop(): Promise<void> {
      stopping.abort();
      await stopServer(server);
      await watching;
      if ((await server.ended) !== 0) await clearLeftovers(cluster);
    },
  };
}
