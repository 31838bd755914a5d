import { notFound } from '@docgrade/contract';
import type { Chapter } from '../generated/client.ts';
import type { Reader } from '../store/store.ts';

export type ChapterRow = Omit<Chapter, 'lesson' | 'lessonFindings'>;

const WITHOUT_LESSON = { lesson: true, lessonFindings: true } as const;

export function noSuchChapter(slug: string): Error {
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
