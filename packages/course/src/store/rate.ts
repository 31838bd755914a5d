import { Refusal } from '@docgrade/contract';
import { Prisma } from '../generated/client.ts';
import type { Reader } from './store.ts';

export interface Rate {
  /** What is counted, in the plural: `scratch runs`. */
  what: string;
  limit: number;
  seconds: number;
}

export interface RateWindow {
  count: number;
  endsAt: Date;
}

/** A statement that counts one call by `who` and returns its `RateWindow`, for a busy path to fold into its own query. */
export function countingRate(rate: Rate, who: string, now: Date, when = Prisma.sql`true`): Prisma.Sql {
  const endsAt = new Date(now.getTime() + rate.seconds * 1000);
  return Prisma.sql`
    INSERT INTO "RateWindow" AS w (key, count, "endsAt")
    SELECT ${`${rate.what}:${who}`}, 1, ${endsAt}::timestamptz WHERE ${when}
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN w."endsAt" <= ${now} THEN 1 ELSE w.count + 1 END,
      "endsAt" = CASE WHEN w."endsAt" <= ${now} THEN excluded."endsAt" ELSE w."endsAt" END
    RETURNING count, "endsAt"`;
}

/** @throws Refusal 429 past the limit. */
export function checkRateWindow(rate: Rate, window: RateWindow, now: Date): void {
  if (window.count <= rate.limit) return;
  const wait = Math.ceil((window.endsAt.getTime() - now.getTime()) / 1000);
  throw new Refusal(
    429,
    'rate-limit',
    `Too many ${rate.what}: the limit is ${rate.limit} in ${rate.seconds} seconds. Try again in ${wait} seconds.`,
    wait,
  );
}

/** Counts one call by `who`, across every API process. @throws Refusal 429 past the limit. */
export async function spendRate(store: Reader, rate: Rate, who: string): Promise<void> {
  const now = store.now();
  const [window] = await store.db.$queryRaw<[RateWindow]>(countingRate(rate, who, now));
  checkRateWindow(rate, window, now);
}
