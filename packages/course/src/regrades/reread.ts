import { type OutdatedExercise, type Page, type Reread, rereadReportSchema } from '@docgrade/contract';
import type { Seat } from '../accounts/seat.ts';
import { EDITION } from '../exercises/versions.ts';
import { getProgress } from '../jobs/long-tasks.ts';
import { startTask } from '../jobs/tasks.ts';
import { wholeList } from '../store/page.ts';
import type { Wait } from '../store/signals.ts';
import type { Store } from '../store/store.ts';

export async function listOutdatedExercises(store: Store, seat: Seat): Promise<Page<OutdatedExercise>> {
  const rows = await store.db.exercise.findMany({
    where: {
      courseId: seat.course.id,
      removed: false,
      OR: [{ edition: { lt: EDITION } }, { importAgain: { not: null } }],
    },
    select: { slug: true, name: true, edition: true, importAgain: true },
    orderBy: [{ chapter: { position: 'asc' } }, { position: 'asc' }],
  });
  return wholeList(rows.map(({ edition, ...row }) => ({ ...row, canReread: edition < EDITION })));
}

export function startReread(store: Store, seat: Seat): Promise<string> {
  return startTask(store, seat.actor.userId, { kind: 'reread', courseId: seat.course.id });
}

export function getReread(store: Store, seat: Seat, id: string, wait: Wait): Promise<Reread> {
  const kind = { what: 'such reading. One is kept for a day', reportSchema: rereadReportSchema };
  return getProgress(store, { id, courseId: seat.course.id }, kind, wait);
}
