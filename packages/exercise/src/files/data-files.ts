import type { Exercise, SourceFile } from '@docgrade/contract';
import { readStatements } from '../python/statements.ts';
import { parsePath } from './paths.ts';
import { topicFolders } from './references.ts';

/** The paths that an exercise's code, tests or task mention, and the modules that it imports. */
function mentionedPaths(exercise: Exercise): Set<string> {
  const examples = [...exercise.tests, ...exercise.hidden].flatMap((group) => group.examples);
  const code = [
    exercise.starter,
    exercise.reference ?? '',
    ...exercise.variants,
    ...examples.map(({ source }) => source),
  ];
  const words =
    exercise.starter
      .split('\n')
      .filter((line) => !line.includes('-m doctest'))
      .join('\n')
      .match(/[\p{L}\p{N}_./-]+/gu) ?? [];
  const paths = new Set(
    words
      .filter((word) => /\.\w/.test(word) && !/\.py\.?$/.test(word))
      .map((word) => word.replace(/\.$/, '')),
  );
  for (const { tokens } of code.flatMap(readStatements)) {
    const [first, second] = tokens;
    if (second && (first?.text === 'import' || first?.text === 'from')) paths.add(`${second.text}.py`);
    for (const { kind, text } of tokens) {
      const value = kind === 'string' ? /^[rR]?['"](.{1,200})['"]$/.exec(text)?.[1] : undefined;
      if (value && !value.endsWith('.py')) paths.add(value.replace(/\\+/g, '/'));
    }
  }
  return paths;
}

/** Finds the files that an exercise names, beside it or in a `data` folder there, by the names that it uses for them. */
export function dataFinder(
  files: readonly SourceFile[],
): (exercise: Exercise, path: string) => Map<string, SourceFile> {
  const byPath = new Map(files.map((file) => [file.path, file]));
  return (exercise, path) => {
    const { folders } = parsePath(path);
    const places = [folders, topicFolders(path)].flatMap((place) => [place, [...place, 'data']]);
    const found = new Map<string, SourceFile>();
    for (const mention of [...mentionedPaths(exercise)].sort()) {
      const name = mention.replace(/^\.\//, '');
      const file = places.map((place) => byPath.get([...place, name].join('/'))).find(Boolean);
      if (file && file.path !== path && name !== exercise.fileName) found.set(name, file);
    }
    return found;
  };
}
