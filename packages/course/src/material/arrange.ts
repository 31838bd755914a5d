import type { Seat } from '../accounts/seat.ts';
import { audit } from '../audit/audit.ts';
import { getChapterRow, selectChapters } from '../exercises/chapter-rows.ts';
import { getExerciseRow } from '../exercises/exercise-rows.ts';
import { lockCourse } from '../store/locks.ts';
import { type Store, transact } from '../store/store.ts';

export function updateChapter(
  store: Store,
  seat: Seat,
  slug: string,
  change: { title?: string; position?: number },
): Promise<void> {
  return transact(store, async (tx) => {
    await lockCourse(tx, seat.course.id);
    const chapter = await getChapterRow(tx, seat.course.id, slug);
    await tx.db.chapter.updateMany({
      where: { id: chapter.id },
      data: { title: change.title ?? chapter.title },
    });
    if (change.position === undefined) return;
    const others = (await selectChapters(tx, seat.course.id)).filter(({ id }) => id !== chapter.id);
    for (const [position, { id }] of others.toSpliced(change.position, 0, chapter).entries()) {
      await tx.db.chapter.updateMany({ where: { id }, data: { position } });
    }
  });
}

export function removeChapter(store: Store, seat: Seat, slug: string): Promise<void> {
  return transact(store, async (tx) => {
    await lockCourse(tx, seat.course.id);
    const { id, title } = await getChapterRow(tx, seat.course.id, slug);
    await tx.db.chapter.updateMany({ where: { id }, data: { removed: true } });
    await tx.db.exercise.updateMany({ where: { chapterId: id }, data: { removed: true } });
    await audit(tx, seat, {
      action: 'chapter.removed',
      summary: `Removed the chapter ${title}`,
      details: { chapter: slug },
    });
  });
}

export function removeExercise(store: Store, seat: Seat, slug: string): Promise<void> {
  return transact(store, async (tx) => {
    await lockCourse(tx, seat.course.id);
    const { id, name } = await getExerciseRow(tx, seat.course.id, slug);
    await tx.db.exercise.updateMany({ where: { id }, data: { removed: true } });
    await audit(tx, seat, {
      action: 'exercise.removed',
      summary: `Removed the exercise ${name}`,
      details: { exercise: slug },
    });
  });
}
