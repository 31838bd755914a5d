import { lockCourse } from '../store/locks.ts';
import { announce } from '../store/signals.ts';
import type { Transaction } from '../store/store.ts';
import { applyResults } from './apply.ts';
import { enqueueItems } from './enqueue.ts';
import { selectOutdatedItems } from './fresh-results.ts';
import type { RegradeRow } from './regrade-rows.ts';
import { refreshStatistics } from './statistics.ts';

async function redo(tx: Transaction, regradeId: string, itemIds: string[]): Promise<void> {
  await tx.db.$executeRaw`
    UPDATE "RegradeItem" SET version = NULL, "resultId" = NULL WHERE id = ANY(${itemIds}::uuid[])`;
  await tx.db.regrade.updateMany({ where: { id: regradeId }, data: { done: { decrement: itemIds.length } } });
  await enqueueItems(tx, regradeId, itemIds);
  await refreshStatistics(tx, itemIds.length);
}

/** Once no item is left. Those that a new version has overtaken meanwhile go round again. */
export async function conclude(tx: Transaction, regrade: RegradeRow): Promise<void> {
  const { id, courseId } = regrade;
  await refreshStatistics(tx, regrade.total);
  if (!regrade.preview) await lockCourse(tx, courseId);
  const outdated = (await selectOutdatedItems(tx, id)).map((item) => item.id);
  if (outdated.length > 0) return redo(tx, id, outdated);
  if (!regrade.preview) {
    return applyResults(tx, regrade, { actor: { userId: regrade.createdById }, course: { id: courseId } });
  }
  await tx.db.regrade.updateMany({ where: { id }, data: { status: 'ready' } });
  await announce(tx, id);
}
