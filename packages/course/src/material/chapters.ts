import {
  type ChapterSummary,
  type ChapterView,
  lessonBlockSchema,
  lessonFindingSchema,
  notFound,
  type Page,
  policyOverridesSchema,
} from '@docgrade/contract';
import { isStaff, type Seat } from '../courses/seat.ts';
import type { Chapter } from '../generated/client.ts';
import { resolveTerms, stateAt } from '../policy/terms.ts';
import { wholeList } from '../store/page.ts';
import type { Reader, Store } from '../store/store.ts';
import { selectAssignments } from './assignments.ts';
import { summarise } from './exercise-views.ts';

export type ChapterRow = Omit<Chapter, 'lesson' | 'lessonFindings'>;

const WITHOUT_LESSON = { lesson: true, lessonFindings: true } as const;

function noSuchChapter(slug: string): Error {
  return notFound(`chapter "${slug}" in this course`);
}

/** Drafts too: for staff's routes. */
export async function getChapterRow(store: Reader, courseId: string, slug: string): Promise<ChapterRow> {
  const chapter = await store.db.chapter.findFirst({
    where: { courseId, slug, removed: false },
    omit: WITHOUT_LESSON,
  });
  if (!chapter) throw noSuchChapter(slug);
  return chapter;
}

export function selectChapters(store: Reader, courseId: string): Promise<ChapterRow[]> {
  return store.db.chapter.findMany({
    where: { courseId, removed: false },
    omit: WITHOUT_LESSON,
    orderBy: [{ position: 'asc' }, { id: 'asc' }],
  });
}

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
