import { readSettings } from '../settings.ts';

/** Under npm, one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const ECHO_MS = 2_000;

/**
 * Aborts on the first request to stop. A later one, or a stop that takes too long, ends the process at once,
 * which loses no acknowledged work.
 */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const { shutdownSeconds } = readSettings(process.env);
  controller.signal.addEventListener('abort', () => {
    setTimeout(() => {
      console.log(
        `Not stopped after ${shutdownSeconds} seconds. The unfinished work is kept for the next worker.`,
      );
      process.exit(1);
    }, shutdownSeconds * 1000).unref();
  });
  let askedAt = 0;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      if (controller.signal.aborted && performance.now() - askedAt > ECHO_MS) process.exit(1);
      askedAt ||= performance.now();
      controller.abort();
    });
  }
  return controller.signal;
}
