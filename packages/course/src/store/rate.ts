import { Refusal } from '@docgrade/contract';
import type { Reader } from './store.ts';

export interface Rate {
  /** What is counted, in the plural: `scratch runs`. */
  what: string;
  limit: number;
  seconds: number;
}

/** Counts one call by `who`, across every API process. @throws Refusal 429 past the limit. */
export async function spendRate(store: Reader, rate: Rate, who: string): Promise<void> {
  const now = store.now();
  const endsAt = new Date(now.getTime() + rate.seconds * 1000);
  const [window] = await store.db.$queryRaw<[{ count: number; endsAt: Date }]>`
    INSERT INTO "RateWindow" AS w (key, count, "endsAt") VALUES (${`${rate.what}:${who}`}, 1, ${endsAt})
    ON CONFLICT (key) DO UPDATE SET
      count = CASE WHEN w."endsAt" <= ${now} THEN 1 ELSE w.count + 1 END,
      "endsAt" = CASE WHEN w."endsAt" <= ${now} THEN excluded."endsAt" ELSE w."endsAt" END
    RETURNING count, "endsAt"`;
  if (window.count <= rate.limit) return;
  const wait = Math.ceil((window.endsAt.getTime() - now.getTime()) / 1000);
  throw new Refusal(
    429,
    'rate-limit',
    `Too many ${rate.what}: the limit is ${rate.limit} in ${rate.seconds} seconds. Try again in ${wait} seconds.`,
    wait,
  );
}
