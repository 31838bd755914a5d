import { parse } from 'node:path';
import { type ExerciseSummary, InputError } from '@docgrade/contract';
import { slugify } from '@docgrade/exercise';
import { nameInHeading } from '@docgrade/grader';

const LISTED = 30;

/** The exercise that a file is for, by its `Name:` line and its file name. It never guesses between two. */
export function findExercise(
  exercises: Pick<ExerciseSummary, 'slug' | 'name' | 'fileName'>[],
  path: string,
  code: string,
): string {
  const heading = nameInHeading(code)?.toLowerCase();
  const stem = slugify(parse(path).name.replace(/ \(\d+\)$/, ''));
  const headed = exercises.filter(({ name }) => name.toLowerCase() === heading);
  const pool = headed.length > 0 ? headed : exercises;
  const named = pool.filter(({ slug, fileName }) => stem === slug || stem === slugify(parse(fileName).name));
  const candidates = named.length > 0 ? named : pool;
  const [only, ...others] = candidates;
  if (!only) throw new InputError('no-exercise', 'This course has no open exercise.');
  if (others.length === 0 && (heading === undefined || headed.length > 0 || named.length > 0))
    return only.slug;
  const slugs = candidates.slice(0, LISTED).map(({ slug }) => slug);
  throw new InputError(
    'which-exercise',
    `Cannot tell which exercise ${path} is for. Name it with --exercise: ${slugs.join(', ')}${candidates.length > LISTED ? ', ...' : '.'}`,
  );
}
