const MAX_PAUSE_MS = 300_000;

/** How long to leave alone a server that has failed this many times in a row. */
export function pauseAfter(failures: number, askedMs: number | null): number {
  return Math.max(Math.min(1000 * 2 ** (failures - 1), MAX_PAUSE_MS), askedMs ?? 0);
}

export function later(now: Date, ms: number): Date {
  return new Date(now.getTime() + ms);
}
