import {
  type Page,
  type PageQuery,
  type Regrade,
  type RegradeSummary,
  regradeSchema,
  regradeScopeSchema,
} from '@docgrade/contract';
import type { Seat } from '../accounts/seat.ts';
import { cursorId, pageOf } from '../store/page.ts';
import type { Wait } from '../store/signals.ts';
import type { Store } from '../store/store.ts';
import { previewChanges } from './changes.ts';
import { selectOutdatedItems } from './fresh-results.ts';
import { getRegradeRow, type RegradeRow } from './regrade-rows.ts';

function summarise({
  id,
  scope,
  preview,
  status,
  done,
  total,
  failed,
  createdAt,
}: RegradeRow): RegradeSummary {
  return {
    id,
    scope: regradeScopeSchema.parse(scope),
    preview,
    status,
    progress: { done, total },
    failed,
    createdAt: createdAt.toISOString(),
  };
}

export async function listRegrades(
  store: Store,
  seat: Seat,
  query: PageQuery,
): Promise<Page<RegradeSummary>> {
  const rows = await store.db.regrade.findMany({
    where: { courseId: seat.course.id, id: { lt: cursorId(query) } },
    omit: { changes: true },
    orderBy: { id: 'desc' },
    take: query.limit + 1,
  });
  return pageOf(rows.map(summarise), query, ({ id }) => id);
}

export async function getRegrade(store: Store, seat: Seat, id: string, wait: Wait): Promise<Regrade> {
  const read = (): Promise<RegradeRow> => getRegradeRow(store, seat.course.id, id);
  const regrade = await store.signals.waitFor(id, wait, read, ({ status }) => status !== 'running');
  const summary = summarise(regrade);
  if (regrade.status === 'ready') {
    const outdated = (await selectOutdatedItems(store, id)).length > 0;
    return { ...summary, outdated, changes: await previewChanges(store, regrade) };
  }
  const stored = await store.db.regrade.findFirst({
    where: { id, status: regrade.status },
    select: { changes: true },
  });
  return { ...summary, outdated: false, changes: regradeSchema.shape.changes.parse(stored?.changes ?? []) };
}
