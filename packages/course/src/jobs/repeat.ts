import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';

/** Runs `work` now and then again after each pause, never two at once. A failure is logged and ends nothing. */
export function repeat(log: Logger, pauseMs: number, work: () => Promise<void>): { close(): Promise<void> } {
  const stop = new AbortController();
  const loop = (async () => {
    while (!stop.signal.aborted) {
      await work().catch((err: unknown) => log.warn({ err }, 'a periodic job failed'));
      await sleep(pauseMs, undefined, { signal: stop.signal }).catch(() => {});
    }
  })();
  return {
    close() {
      stop.abort();
      return loop;
    },
  };
}
