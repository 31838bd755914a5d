import type { Chapter, Exercise } from '@docgrade/contract';
import { isFormerName } from './former-name.ts';

export interface Resident {
  name: string;
  fileName: string;
  removed: boolean;
  chapter: { slug: string; title: string };
}

/**
 * Loose files say nothing of their chapter. One with the name and the file name of an exercise that the course has
 * is that exercise sent again, and goes to the chapter where it lives.
 */
export function rehomeLooseFiles(chapters: Chapter[], residents: Resident[]): Chapter[] {
  function homeOf(exercise: Exercise): Resident['chapter'] | undefined {
    const { name, fileName } = exercise;
    const twins = residents.filter(
      (known) =>
        !known.removed &&
        ((known.name === name && known.fileName === fileName) || isFormerName(known, exercise)),
    );
    return twins.length === 1 ? twins[0]?.chapter : undefined;
  }
  const homes = new Map<string, Chapter>(
    chapters.map((chapter) => [chapter.slug, { ...chapter, exercises: [] }]),
  );
  for (const chapter of chapters) {
    for (const exercise of chapter.exercises) {
      const { slug, title } = (chapter.loose && homeOf(exercise)) || chapter;
      const home = homes.get(slug) ?? { slug, title, loose: false, lesson: [], exercises: [], warnings: [] };
      home.exercises.push(exercise);
      homes.set(slug, home);
    }
  }
  return [...homes.values()].filter(
    ({ loose, lesson, exercises }) => !loose || lesson.length + exercises.length > 0,
  );
}
