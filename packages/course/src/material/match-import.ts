import type { Chapter, Exercise } from '@docgrade/contract';
import { slugify } from '@docgrade/exercise';
import { isFormerName } from './former-name.ts';

export interface KnownExercise {
  id: string;
  slug: string;
  importKey: string;
  name: string;
  fileName: string;
  chapter: { slug: string };
}

export interface Match {
  chapterSlug: string;
  importKey: string;
  /** With the slug that it has in the course. */
  source: Exercise;
  knownId: string | null;
}

function takeFree(base: string, taken: Set<string>): string {
  let name = base;
  for (let suffix = 2; taken.has(name); suffix++) name = `${base}-${suffix}`;
  taken.add(name);
  return name;
}

/**
 * Pairs imported exercises with those of the course, by chapter and name. Names repeat across chapters, so a slug
 * says nothing of identity: a new exercise gets the first free one, and a known one keeps its own.
 */
export function matchImport(chapters: Chapter[], known: KnownExercise[]): Match[] {
  const byKey = new Map(
    known.map((exercise) => [`${exercise.chapter.slug}/${exercise.importKey}`, exercise]),
  );
  const slugs = new Set(known.map((exercise) => exercise.slug));
  return chapters.flatMap((chapter) => {
    const keys = new Set<string>();
    const unsent = known.filter(
      (one) => one.chapter.slug === chapter.slug && !chapter.exercises.some(({ name }) => name === one.name),
    );
    const takeMisnamed = (exercise: Exercise): KnownExercise | undefined => {
      const place = unsent.findIndex((one) => isFormerName(one, exercise));
      return place < 0 ? undefined : unsent.splice(place, 1)[0];
    };
    return chapter.exercises.map((exercise) => {
      const base = slugify(exercise.name) || exercise.slug;
      const importKey = takeFree(base, keys);
      const match = byKey.get(`${chapter.slug}/${importKey}`) ?? takeMisnamed(exercise);
      const slug = match?.slug ?? takeFree(base, slugs);
      return {
        chapterSlug: chapter.slug,
        importKey,
        source: { ...exercise, slug },
        knownId: match?.id ?? null,
      };
    });
  });
}
