import type { Transaction } from '../store/store.ts';

const MANY_ITEMS = 200;

/**
 * These tables are nearly empty between regrades. Until autovacuum notices a large one, Postgres would plan for a row
 * or two, and such a plan can take minutes over thousands, with live jobs waiting on its locks.
 */
export async function refreshStatistics(tx: Transaction, items: number): Promise<void> {
  if (items >= MANY_ITEMS) await tx.db.$executeRaw`ANALYZE (SKIP_LOCKED) "Job", "RegradeItem"`;
}
