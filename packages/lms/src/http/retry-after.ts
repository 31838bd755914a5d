const MAX_WAIT_MS = 24 * 3600_000;

/** The wait that a `Retry-After` header asks for, in seconds or as a date, up to a day. */
export function retryAfterMs(header: string | undefined, now: number): number | null {
  const text = header?.trim() ?? '';
  const wait = /^\d+(?:\.\d+)?$/.test(text) ? Number(text) * 1000 : Date.parse(text) - now;
  return Number.isNaN(wait) ? null : Math.ceil(Math.min(Math.max(wait, 0), MAX_WAIT_MS));
}
