import { type Exercise, InputError, type SourceFile } from '@docgrade/contract';
import { isNameLine } from '../layout/metadata.ts';
import { readReference } from '../layout/reference.ts';
import { IMPORT_LIMITS, megabytes } from '../limits.ts';
import { type Document, readDocument } from '../page/document.ts';
import { decode } from '../text/decode.ts';
import { binaryKind } from '../text/file-kind.ts';
import { dataFinder } from './data-files.ts';

import { parsePath } from './paths.ts';
import { exerciseFinder, isSolutionPath } from './references.ts';

export interface Material extends Document {
  path: string;
}

const PAGE_EXTENSIONS = ['txt', 'text', 'md', 'markdown', 'rst', ''];

export const isLessonName = (path: string): boolean =>
  /^(?:lesson|readme|index)$/i.test(parsePath(path).stem);

/** Tells exercises and lessons from references and data, and gives each exercise what belongs to it. */
export function readMaterial(files: readonly SourceFile[]): { material: Material[]; problems: InputError[] } {
  const outcomes = readFiles(files);
  const documents = [...outcomes.values()].filter(
    (outcome): outcome is Material => !(outcome instanceof InputError),
  );
  const taught = documents.filter(
    ({ path, exercises }) => !isSolutionPath(path) && exercises.every(isExercise),
  );
  const entriesOf = (list: readonly Material[]) =>
    list.flatMap(({ path, exercises }) =>
      exercises.map((exercise) => ({ path, exercise, slug: exercise.slug, isAlone: exercises.length === 1 })),
    );
  const findExercise = exerciseFinder(entriesOf(taught));
  const used = new Set<SourceFile>();
  for (const [file, outcome] of outcomes) {
    if (!isSolutionPath(file.path) || outcome instanceof InputError) continue;
    const exercise = findExercise(file)?.exercise;
    if (exercise) {
      attachReference(exercise, file);
      used.add(file);
    } else if (outcome.exercises.length > 0 && outcome.exercises.every(isUnsolved)) taught.push(outcome);
    else
      outcomes.set(
        file,
        new InputError(
          'solution-without-exercise',
          `\`${file.path}\` is named or placed as a solution, and matches no single exercise. Import it together with its exercise, or rename it.`,
        ),
      );
  }
  const exercisePaths = new Set(entriesOf(taught).map(({ path }) => path));
  const findData = dataFinder(files.filter(({ path }) => !isSolutionPath(path) && !exercisePaths.has(path)));
  for (const { exercise, path } of entriesOf(taught)) {
    const found = findData(exercise, path);
    attachData(exercise, found);
    for (const file of found.values()) used.add(file);
  }
  const kept = new Set(taught);
  const material: Material[] = [];
  const problems: InputError[] = [];
  for (const [file, outcome] of outcomes) {
    if (used.has(file)) continue;
    if (outcome instanceof InputError) problems.push(outcome);
    else if (kept.has(outcome) && (outcome.exercises.length > 0 || isLesson(outcome, exercisePaths.size > 0)))
      material.push(outcome);
    else problems.push(unrecognised(file.path));
  }
  return { material, problems };
}

/** A module with a plain docstring is not one, and neither is a solution on its own. */
function isExercise({ tests, hidden, regions, reference, tasks, starter }: Exercise): boolean {
  if (starter === '') return false;
  const hasWork =
    tests.length + hidden.length > 0 || reference !== null || regions.some(({ kind }) => kind === 'answer');
  const isNamed = starter.split('\n').some((line) => isNameLine(line.replace(/^#/, '')));
  return hasWork || isNamed || (tasks.length > 0 && /English|# ?%%/.test(starter));
}

/** Whatever its file is called, such an exercise gives nothing away. */
const isUnsolved = (exercise: Exercise): boolean =>
  isExercise(exercise) && (exercise.reference !== null || /^\w+ = \.\.\.$/m.test(exercise.starter));

/** Beside exercises, a text without a heading or an example is more likely a stray note or data than a lesson. */
const isLesson = ({ path, title, lesson }: Material, hasExercises: boolean): boolean =>
  lesson.length > 0 &&
  (!hasExercises || isLessonName(path) || title !== null || lesson.some(({ kind }) => kind === 'examples'));

const unrecognised = (path: string): InputError =>
  new InputError(
    'no-exercise',
    `\`${path}\` holds no doctest, task or lesson, and no exercise names it as a data file.`,
  );

function readFiles(files: readonly SourceFile[]): Map<SourceFile, Material | InputError> {
  const outcomes = new Map<SourceFile, Material | InputError>();
  let room: number = IMPORT_LIMITS.exercises;
  for (const file of files) {
    const outcome = readFile(file, files.length === 1, room);
    if (outcome instanceof InputError && outcome.code === 'too-many-exercises') throw outcome;
    // A separate reference is no exercise of its own.
    if (!(outcome instanceof InputError))
      room -=
        outcome.exercises.length - (isSolutionPath(file.path) ? Math.min(1, outcome.exercises.length) : 0);
    outcomes.set(file, outcome);
  }
  return outcomes;
}

function readFile({ path, bytes }: SourceFile, isOnlyFile: boolean, room: number): Material | InputError {
  const { extension } = parsePath(path);
  const isLikelyText = ['py', 'ipynb', 'html', ...PAGE_EXTENSIONS].includes(extension);
  if (!isOnlyFile && !isLikelyText && !binaryKind(bytes)) return unrecognised(path);
  if (bytes.length > IMPORT_LIMITS.textBytes && !binaryKind(bytes)) {
    const message = `\`${path}\` is larger than ${megabytes(IMPORT_LIMITS.textBytes)}, the most for a page or exercise file. Split it.`;
    return new InputError('file-too-large', message, 413);
  }
  try {
    const { text, inferred } = decode(bytes, `\`${path}\``);
    const document = readDocument(path, text, room);
    if (document.exercises.length === 0 && !['py', ...PAGE_EXTENSIONS].includes(extension))
      return unrecognised(path);
    const warnings = inferred
      ? [
          `\`${path}\` has bytes that are not UTF-8. Its text was read as ${inferred}: if letters look wrong, correct them and save it as UTF-8.`,
        ]
      : [];
    return { ...document, path, warnings: [...warnings, ...document.warnings] };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function attachReference(exercise: Exercise, { path, bytes }: SourceFile): void {
  const reference = readReference(decode(bytes, `\`${path}\``).text, exercise.starter);
  const { name } = parsePath(path);
  if (exercise.reference !== null)
    exercise.warnings.push(`It has a reference already, so \`${name}\` was not used.`);
  else if (reference === '')
    exercise.warnings.push(`The solution file \`${name}\` adds nothing to the starter.`);
  else exercise.reference = reference;
}

function attachData(exercise: Exercise, found: ReadonlyMap<string, SourceFile>): void {
  let room = IMPORT_LIMITS.dataBytes;
  for (const [name, { bytes }] of found) {
    if (bytes.length > room) {
      exercise.warnings.push(
        `\`${name}\` was left out: an exercise can have ${megabytes(IMPORT_LIMITS.dataBytes)} of data files.`,
      );
      continue;
    }
    room -= bytes.length;
    exercise.dataFiles.push({ name, base64: Buffer.from(bytes).toString('base64') });
  }
}
