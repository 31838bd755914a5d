const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const JITTER = 0.2;

/** Quick at first, for a receiver that is only restarting; over three days in all. */
const gaps = [
  5000,
  30_000,
  5 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  5 * HOUR,
  10 * HOUR,
  14 * HOUR,
  20 * HOUR,
  24 * HOUR,
];

/** The wait after failed attempt number `attempt`, counted from 1; null when it was the last. */
export function retryDelayMs(
  attempt: number,
  atLeastMs: number | null = null,
  random = Math.random,
): number | null {
  const gap = gaps[attempt - 1];
  // Jitter only adds, so that a `Retry-After` is never undercut.
  return gap === undefined ? null : Math.round(Math.max(gap, atLeastMs ?? 0) * (1 + JITTER * random()));
}
