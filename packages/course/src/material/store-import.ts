import { type Chapter, type LessonFinding, policyOverridesSchema } from '@docgrade/contract';
import { audit } from '../audit/audit.ts';
import type { Edits } from '../exercises/edits.ts';
import { EDITION, type NextVersion, versionData } from '../exercises/versions.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import type { TakenTask } from '../jobs/tasks.ts';
import { lockCourse } from '../store/locks.ts';
import type { Transaction } from '../store/store.ts';
import type { Match } from './match-import.ts';

export interface ReadyExercise extends Match {
  edits: Edits;
  known: { id: string; version: number; removed: boolean } | null;
  next: NextVersion;
}

export interface ReadyChapter extends Omit<Chapter, 'exercises'> {
  lessonFindings: LessonFinding[];
  exercises: ReadyExercise[];
}

async function storeChapter(
  tx: Transaction,
  task: TakenTask<'import'>,
  ready: ReadyChapter,
): Promise<string> {
  const { courseId, draft } = task;
  const { slug, title } = ready;
  const lesson = ready.lesson.length > 0 && {
    hasLesson: true,
    lesson: JSON.stringify(ready.lesson),
    lessonFindings: JSON.stringify(ready.lessonFindings),
  };
  const position = await tx.db.chapter.count({ where: { courseId } });
  const chapter = await tx.db.chapter.upsert({
    where: { courseId_slug: { courseId, slug } },
    create: { courseId, slug, title, position, policy: draft ? { draft } : {}, ...lesson },
    update: { removed: false, ...lesson },
    select: { id: true, policy: true, exercises: { select: { id: true, position: true, removed: true } } },
  });
  // An import that holds the whole chapter sets its order. A partial one adds to the end.
  const imported = new Set(ready.exercises.map((exercise) => exercise.knownId));
  const isWhole = chapter.exercises.every(({ id, removed }) => removed || imported.has(id));
  const first = isWhole ? 0 : Math.max(...chapter.exercises.map((exercise) => exercise.position)) + 1;
  const policy = draft && !policyOverridesSchema.parse(chapter.policy).draft ? { draft } : {};

  for (const [index, { known, importKey, source, edits, next }] of ready.exercises.entries()) {
    const data = {
      source: JSON.stringify(source),
      importKey,
      edits,
      removed: false,
      edition: EDITION,
      importAgain: null,
      ...versionData(next),
    };
    const position = first + index;
    const select = { id: true };
    // Where another change came first, these throw, and the import is done again from the new state.
    await (known
      ? tx.db.exercise.update({
          where: { id: known.id, version: known.version },
          data: { ...data, ...(isWhole && { position }) },
          select,
        })
      : tx.db.exercise.create({
          data: { ...data, courseId, chapterId: chapter.id, slug: source.slug, position, policy },
          select,
        }));
  }
  return chapter.id;
}

export async function storeImport(
  tx: Transaction,
  task: TakenTask<'import'>,
  chapters: ReadyChapter[],
): Promise<void> {
  const { courseId } = task;
  await lockCourse(tx, courseId);
  for (const chapter of chapters) {
    const chapterId = await storeChapter(tx, task, chapter);
    const changed = chapter.exercises.filter(({ next, known }) => next.isNew || known?.removed);
    if (changed.length === 0) continue;
    if (changed.some(({ known }) => known)) await recomputeGrades(tx, { courseId, chapterId }, 'policy');
    await audit(
      tx,
      { actor: task, course: { id: courseId } },
      {
        action: 'chapter.imported',
        summary: `Imported ${changed.length} new or changed ${changed.length === 1 ? 'exercise' : 'exercises'} into ${chapter.title}`,
        details: {
          chapter: chapter.slug,
          versions: Object.fromEntries(changed.map(({ source, next }) => [source.slug, next.number])),
        },
      },
    );
  }
}
