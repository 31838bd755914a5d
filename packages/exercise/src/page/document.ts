import type { Exercise, LessonBlock } from '@docgrade/contract';
import { InputError } from '@docgrade/contract';
import { parsePath } from '../files/paths.ts';
import { readExercise } from '../layout/exercise.ts';
import { readHeading } from '../layout/headings.ts';
import { isSecret } from '../layout/roles.ts';
import { IMPORT_LIMITS } from '../limits.ts';
import { findDocstrings } from '../python/docstrings.ts';
import { readStatements } from '../python/statements.ts';
import { dropCodingLine } from '../text/coding-line.ts';
import { indentOf, isBlank, trimBlankLines } from '../text/lines.ts';
import { plainLayoutSpaces } from '../text/pasted.ts';
import { FLATTENED_WARNING, isFlattened } from './flattened.ts';
import { readLesson } from './lesson.ts';
import { exerciseLength, isPageText } from './page-text.ts';
import { findExerciseStarts } from './split.ts';

/** What one text file holds. */
export interface Document {
  title: string | null;
  lesson: LessonBlock[];
  exercises: Exercise[];
  warnings: string[];
}

export function readDocument(path: string, text: string): Document {
  const { stem, extension } = parsePath(path);
  const lines = trimBlankLines(plainLayoutSpaces(dropCodingLine(text)).split('\n'));
  const starts = locateExercises(lines, extension === 'py');
  if (starts.length > IMPORT_LIMITS.exercises) {
    throw new InputError(
      'too-many-exercises',
      `\`${path}\` has more than ${IMPORT_LIMITS.exercises} exercises. Split it.`,
      413,
    );
  }
  const isPage = starts[0] !== 0 || starts.length > 1;
  const flattened = isFlattened(lines, isPage);
  const pageTexts = [withoutSecrets(lines.slice(0, starts[0]))];
  const exercises = starts.map((start, index) => {
    const margin = indentOf(lines[start] ?? '');
    const block = lines
      .slice(start, starts[index + 1])
      .map((line) => line.slice(Math.min(margin, indentOf(line))));
    const headings = block.map(readHeading);
    const last = headings.findLastIndex(
      (heading) => heading?.form === 'cell' || (heading && isSecret(heading.role)),
    );
    const length = isPage || extension !== 'py' ? exerciseLength(block, last) : block.length;
    // What follows a secret cell may explain it.
    if (!isSecret(headings[last]?.role ?? 'given'))
      pageTexts.push(block.slice(length).filter((line, at) => at > 0 || !line.startsWith('```')));
    return readExercise({
      lines: block.slice(0, length),
      fallbackName: starts.length > 1 ? `${stem} ${index + 1}` : stem,
      moduleName: extension === 'py' && starts.length === 1 ? stem : null,
      isFlattened: flattened,
    });
  });
  const lesson = pageTexts
    .flatMap((pageText) => readLesson(pageText, flattened))
    .filter((block) => block.kind !== 'code' || block.text !== '');
  // The heading that announced the exercises has nothing left under it.
  while (exercises.length > 0 && lesson.length > 1 && lesson.at(-1)?.kind === 'heading') lesson.pop();
  const heading = lesson.find((block) => block.kind === 'heading');
  const isTitle = heading && (heading === lesson[0] || heading.level === 1);
  return {
    title: isTitle ? heading.text : null,
    lesson: isTitle && lesson.length > 1 ? lesson.filter((block) => block !== heading) : lesson,
    exercises,
    warnings: flattened && exercises.length > 0 ? [FLATTENED_WARNING] : [],
  };
}

function locateExercises(lines: readonly string[], isPythonFile: boolean): number[] {
  const starts = findExerciseStarts(lines);
  const before = lines.slice(0, starts[0]).join('\n');
  const statements = readStatements(before);
  const hasLesson = statements.some(
    (statement) => isPageText(statement) || statement.tokens[0]?.text === '>',
  );
  const hasDoctests = () => findDocstrings(before).some(({ text }) => text.includes('>>>'));
  if (isPythonFile ? !hasLesson || (starts.length === 0 && hasDoctests()) : !hasLesson && hasDoctests())
    return [0, ...starts.slice(1)];
  return statements.length === 0 && starts.length > 0 && !before.split('\n').some(isBlank)
    ? [0, ...starts.slice(1)]
    : starts;
}

/** A `# Solution` line is secret even where no exercise was recognised around it. */
function withoutSecrets(lines: readonly string[]): string[] {
  const secret = lines.findIndex((line) => isSecret(readHeading(line)?.role ?? 'given'));
  return lines.slice(0, secret < 0 ? undefined : secret);
}
