import { Refusal } from '@docgrade/contract';
import { z } from 'zod';
import { Prisma } from '../generated/client.ts';
import { rawRow } from './raw-rows.ts';
import type { Reader } from './store.ts';

export interface Rate {
  /** What is counted, in the plural: `scratch runs`. */
  what: string;
  limit: number;
  seconds: number;
}

const rateWindowSchema = z.object({ count: z.number(), endsAt: z.date() });
type RateWindow = z.infer<typeof rateWindowSchema>;

export function rateKey(rate: Rate, who: string): string {
  return `${rate.what}:${who}`;
}

/** A statement that counts a call for each entry of `callers` and returns their windows, for a busy path to fold into its own. */
export function countingRate(rate: Rate, callers: string[], now: Date): Prisma.Sql {
  const keys = JSON.stringify(callers.map((who) => rateKey(rate, who)));
  const endsAt = new Date(now.getTime() + rate.seconds * 1000);
  // In the order of the keys, so that two such statements cannot deadlock.
  return Prisma.sql`
    INSERT INTO "RateWindow" AS w (key, count, "endsAt")
    SELECT key, count(*), ${endsAt}::timestamptz FROM json_array_elements_text(${keys}::json) AS key GROUP BY key ORDER BY key
    ON CONFLICT (key) DO UPDATE SET
      count = excluded.count + CASE WHEN w."endsAt" <= ${now} THEN 0 ELSE w.count END,
      "endsAt" = CASE WHEN w."endsAt" <= ${now} THEN excluded."endsAt" ELSE w."endsAt" END
    RETURNING count, "endsAt"`;
}

/** A 429 for a window that is past the limit. */
export function rateRefusal(rate: Rate, window: RateWindow, now: Date): Refusal | null {
  if (window.count <= rate.limit) return null;
  const wait = Math.ceil((window.endsAt.getTime() - now.getTime()) / 1000);
  return new Refusal(
    429,
    'rate-limit',
    `Too many ${rate.what}: the limit is ${rate.limit} in ${rate.seconds} seconds. Try again in ${wait} seconds.`,
    wait,
  );
}

/** Counts one call by `who`, across every API process. @throws Refusal 429 past the limit. */
export async function spendRate(store: Reader, rate: Rate, who: string): Promise<void> {
  const now = store.now();
  const window = await rawRow(store, rateWindowSchema)`${countingRate(rate, [who], now)}`;
  const refusal = rateRefusal(rate, window, now);
  if (refusal) throw refusal;
}
