import { type Rate, spendRate } from '../store/rate.ts';
import type { Reader } from '../store/store.ts';

function keyOf(rate: Rate, who: string): string {
  return `${rate.what}:${who}`;
}

/** Forgets what `spendRate` has counted. */
export async function resetRate(store: Reader, rate: Rate, who: string): Promise<void> {
  await store.db.rateWindow.deleteMany({ where: { key: keyOf(rate, who) } });
}

/** Refuses as `spendRate` does once the limit is reached, but until then counts nothing. */
export async function checkRate(store: Reader, rate: Rate, who: string): Promise<void> {
  const spent = await store.db.rateWindow.count({
    where: { key: keyOf(rate, who), count: { gte: rate.limit }, endsAt: { gt: store.now() } },
  });
  if (spent > 0) await spendRate(store, rate, who);
}
