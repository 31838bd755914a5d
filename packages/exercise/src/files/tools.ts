import type { SourceFile } from '@docgrade/contract';
import { z } from 'zod';
import { parsePath } from './paths.ts';
import { isSolutionPath } from './references.ts';

const okSettings = z.object({ src: z.array(z.string()).min(1) });

const bufferOf = ({ bytes }: SourceFile): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/**
 * A program that is packed as a zip, such as `ok`.
 * @param isAlone A zip that is sent by itself is the material, whatever it is called, unless it can be run.
 */
export function isBundledTool(file: SourceFile, isAlone: boolean): boolean {
  const buffer = bufferOf(file);
  const head = buffer.toString('latin1', 0, 200).replace(/^#!.*\n/, '');
  if (
    !head.startsWith('PK\x03\x04') ||
    !['', 'pyz', 'whl', 'egg', 'jar'].includes(parsePath(file.path).extension)
  )
    return false;
  return !isAlone || buffer.includes('__main__.py');
}

/** Says of a file why it is no material, when it is a grading tool or belongs to one. */
export function toolFinder(files: readonly SourceFile[]): (file: SourceFile) => string | undefined {
  const sources = new Map<string, string[]>();
  for (const file of files) {
    const { folders, extension } = parsePath(file.path);
    const named = extension === 'ok' ? sourcesOf(file) : [];
    if (named.length > 0)
      sources.set(folders.join('/'), [...(sources.get(folders.join('/')) ?? []), ...named]);
  }
  return (file) => {
    const { folders, name, extension } = parsePath(file.path);
    if (isBundledTool(file, files.length === 1))
      return 'is a bundled tool (a program in a zip), not course material.';
    if (extension === 'ok') return 'holds settings of the OK autograder, which are not needed here.';
    const text = extension === 'py' ? bufferOf(file).toString('latin1') : '';
    if (/^test ?= ?\{/m.test(text) && /['"]suites['"] ?:/.test(text)) {
      return "holds tests in the OK autograder's format, which are not graded. To grade them, write them as doctests.";
    }
    const depth = [...folders, name].findLastIndex((_, at) => sources.has(folders.slice(0, at).join('/')));
    const inner = [...folders.slice(depth), name].join('/');
    const isSupport =
      depth >= 0 &&
      (extension === 'py' || depth < folders.length) &&
      !sources.get(folders.slice(0, depth).join('/'))?.includes(inner) &&
      !isSolutionPath(inner) &&
      !(text.includes('>>>') && /YOUR CODE HERE|BEGIN SOLUTION/.test(text));
    return isSupport
      ? 'is not among the files that OK has students hand in, and no exercise uses it.'
      : undefined;
  };
}

function sourcesOf(settings: SourceFile): string[] {
  try {
    return okSettings.parse(JSON.parse(bufferOf(settings).toString('utf8'))).src;
  } catch {
    // Such a file only helps to sort the others.
    return [];
  }
}
