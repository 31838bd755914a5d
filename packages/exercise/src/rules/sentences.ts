import { indentOf, isBlank } from '../text/lines.ts';

export interface Sentence {
  text: string;
  /** The list items or headings that it is nested under, outermost first. */
  parents: string[];
}

interface Item {
  lines: string[];
  depth: number;
}

const MARK = /^\s*(?:((?:\d{1,3}|[#X])[.)])|([a-z][.)])|[-*•])\s+/;
const MAX_DEPTH = 6;

/** The sentences of a task, with wrapped lines joined and list marks removed. */
export function readSentences(task: string): Sentence[] {
  const open: { text: string; depth: number }[] = [];
  return readItems(task).flatMap(({ lines, depth }) => {
    while ((open.at(-1)?.depth ?? -1) >= depth || open.length > MAX_DEPTH) open.pop();
    const parents = open.map(({ text }) => text);
    const text = lines.join(' ').replace(/\s+/g, ' ').replace(/[‘’]/g, "'").replaceAll('``', '`');
    open.push({ text, depth });
    return splitSentences(text).map((sentence, index, all) => ({
      text: sentence,
      // What an item says first sets the scope of what it says next.
      parents: index > 0 ? [...parents, all[0] ?? ''] : parents,
    }));
  });
}

function readItems(task: string): Item[] {
  const items: Item[] = [];
  let current: Item | undefined;
  for (const line of task.split('\n')) {
    const mark = MARK.exec(line);
    const text = line.slice(mark?.[0].length).trim();
    const above = current?.lines.at(-1) ?? '';
    const startsAnew = /^(?:Do not|Don't|Use|Never) /.test(text) && !/(?:,|\b(?:and|but|or))$/.test(above);
    const isHeading = indentOf(line) === 0 && /^[A-Z][\w -]{0,40}:$/.test(text);
    if (isBlank(line)) current = undefined;
    else if (current && !mark && !startsAnew && !isHeading) current.lines.push(text);
    else {
      // A copied page may have lost the indentation, and then the kind of mark is all that shows the nesting.
      const rank = !mark ? 0 : mark[1] ? 1 : mark[2] ? 2 : 3;
      current = { lines: [text], depth: indentOf(line) * 4 + rank };
      items.push(current);
    }
  }
  return items;
}

function splitSentences(text: string): string[] {
  const sentences = [''];
  for (const [index, part] of text.split('`').entries()) {
    const [first = '', ...rest] =
      index % 2 === 1 ? [part] : part.split(/(?<=[.!?])(?<!\b(?:e\.g|i\.e|ie|eg)\.) (?=[A-Z])/);
    sentences.push(`${sentences.pop()}${index > 0 ? '`' : ''}${first}`);
    for (const sentence of rest) sentences.push(sentence);
  }
  return sentences;
}
