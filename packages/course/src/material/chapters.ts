import {
  type ChapterSummary,
  type ChapterView,
  lessonBlockSchema,
  lessonFindingSchema,
  type Page,
  policyOverridesSchema,
} from '@docgrade/contract';
import { isStaff, type Seat } from '../accounts/seat.ts';
import { selectAssignments } from '../exercises/assignments.ts';
import { type ChapterRow, noSuchChapter, selectChapters } from '../exercises/chapter-rows.ts';
import { resolveTerms, stateAt } from '../policy/terms.ts';
import { wholeList } from '../store/page.ts';
import type { Store } from '../store/store.ts';
import { summarise } from './exercise-views.ts';

/** A student sees a chapter that has an exercise for them, or an open lesson. */
async function summariseChapters(
  store: Store,
  seat: Seat,
  chapters: ChapterRow[],
): Promise<ChapterSummary[]> {
  const chapterId = chapters.length === 1 ? chapters[0]?.id : undefined;
  const all = await summarise(store, seat, await selectAssignments(store, seat, { chapterId }));
  return chapters.flatMap(({ slug, title, hasLesson, policy }) => {
    const exercises = all.filter((exercise) => exercise.chapter === slug);
    const chapterPolicy = policyOverridesSchema.parse(policy);
    const terms = resolveTerms(
      { timeZone: seat.course.timeZone, chapterPolicy, policy: {}, points: 0, usable: true },
      [],
    );
    const lessonOpen = hasLesson && ['open', 'closed'].includes(stateAt(terms, store.now()));
    const visible = isStaff(seat) || lessonOpen || exercises.length > 0;
    return visible ? { slug, title, draft: terms.draft, hasLesson, exercises } : [];
  });
}

export async function listChapters(store: Store, seat: Seat): Promise<Page<ChapterSummary>> {
  return wholeList(await summariseChapters(store, seat, await selectChapters(store, seat.course.id)));
}

export async function getChapterView(store: Store, seat: Seat, slug: string): Promise<ChapterView> {
  const chapter = await store.db.chapter.findFirst({
    where: { courseId: seat.course.id, slug, removed: false },
  });
  const [summary] = chapter ? await summariseChapters(store, seat, [chapter]) : [];
  if (!chapter || !summary) throw noSuchChapter(slug);
  return {
    ...summary,
    lesson: lessonBlockSchema.array().parse(JSON.parse(chapter.lesson)),
    lessonFindings: isStaff(seat)
      ? lessonFindingSchema.array().parse(JSON.parse(chapter.lessonFindings))
      : [],
  };
}
