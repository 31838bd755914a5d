import type { Exercise } from '@docgrade/contract';
import {
  child,
  children,
  descendants,
  isProse,
  lineRange,
  type Node,
  stringValue,
  textOf,
} from '../python/tree.ts';
import { definitionsOf, WHOLE_FILE } from './owners.ts';

const EXAMPLES = /^[ \t]*>>>.*(?:\n[ \t]*\S.*)*/gm;

/** The docstrings within a definition, without their examples. */
export function docstringsOf(definition: Node): string {
  return descendants(definition)
    .filter(isProse)
    .map((statement) => stringValue(child(statement, 'value'))?.replace(EXAMPLES, ''))
    .join('\n');
}

function commentsOf(definition: Node, lines: string[]): string {
  const [first, last] = lineRange(definition);
  const above = lines.slice(0, first - 1).findLastIndex((line) => !line.startsWith('#')) + 1;
  return lines
    .slice(above, last)
    .filter((line) => line.trimStart().startsWith('#'))
    .join('\n');
}

/** What the exercise says in words about each top-level function or class, and about the file as a whole. */
export class TaskProse {
  readonly #own = new Map<string, string[]>();
  readonly #general: string[] = [];

  constructor({ tasks, starter }: Exercise, tree: Node) {
    const lines = starter.split('\n');
    for (const one of definitionsOf(tree)) {
      this.#own.set(textOf(one, 'name'), [docstringsOf(one), commentsOf(one, lines)]);
    }
    for (const { text } of tasks) {
      // A line is about the definitions that were last named as code.
      let about = [this.#general];
      for (const line of text.replace(EXAMPLES, '').split('\n')) {
        const names = line.match(/(?<=`)\w+|\b\w+(?=\()|\b[^\W_]+_\w*|\b\w+(?=:?\s*$)(?<=[:.)] \w+)/g) ?? [];
        const named = names.flatMap((name) => (this.#own.has(name) ? [this.#own.get(name) ?? []] : []));
        if (named.length > 0) about = named;
        for (const texts of about) texts.push(line);
      }
    }
    const [opening] = children(tree, 'body');
    if (tasks.length === 0 && opening && isProse(opening)) this.#general.push(docstringsOf(opening));
  }

  /** Without what is said of the whole file. */
  only(name: string): string {
    return this.#own.get(name)?.join('\n') ?? '';
  }

  /** With the sentences about the whole file that name it. */
  naming(name: string): string {
    const sentences = this.#general.join(' ').split(/(?<=[.!?]) /);
    return [this.only(name), ...sentences.filter((one) => one.split(/\W+/).includes(name))].join('\n');
  }

  about(name: string): string {
    const own = name === WHOLE_FILE ? [...this.#own.values()].flat() : [this.only(name)];
    return [...this.#general, ...own].join('\n');
  }
}
