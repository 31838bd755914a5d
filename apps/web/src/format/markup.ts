export interface ListItem {
  /** `1.` or `a)`; null for a bullet. */
  marker: string | null;
  text: string;
  children: ListItem[];
}

export type Block =
  { kind: 'paragraph'; text: string } | { kind: 'code'; text: string } | { kind: 'list'; items: ListItem[] };

const ITEM = /^(\s*)(?:[-*•]|(\d{1,3}[.)]|[a-z][.)]))\s+(.*)$/;
const FENCE = /^\s*```/;

function takeWhile(lines: string[], keep: (line: string) => boolean): string[] {
  const end = lines.findIndex((line) => !keep(line));
  return lines.splice(0, end === -1 ? lines.length : end);
}

function parseList(lines: string[]): ListItem[] {
  const items: ListItem[] = [];
  const open: { indent: number; item: ListItem }[] = [];
  for (const line of lines) {
    const [, spaces, marker = null, text = ''] = ITEM.exec(line) ?? [];
    if (spaces === undefined) {
      const last = open.at(-1);
      // The break is kept: under a step there may be sample output as well as a wrapped sentence.
      if (last) last.item.text += `\n${line.trim()}`;
      continue;
    }
    while ((open.at(-1)?.indent ?? -1) >= spaces.length) open.pop();
    const item = { marker, text, children: [] };
    (open.at(-1)?.item.children ?? items).push(item);
    open.push({ indent: spaces.length, item });
  }
  return items;
}

function takeBlock(lines: string[]): Block {
  const [first = ''] = lines;
  if (FENCE.test(first)) {
    lines.shift();
    const code = takeWhile(lines, (line) => !FENCE.test(line));
    lines.shift();
    return { kind: 'code', text: code.join('\n') };
  }
  if (/^\s*>>>/.test(first)) {
    return { kind: 'code', text: takeWhile(lines, (line) => line.trim() !== '').join('\n') };
  }
  if (ITEM.test(first)) {
    const inList = (line: string) => ITEM.test(line) || (/^\s+\S/.test(line) && !FENCE.test(line));
    return { kind: 'list', items: parseList(takeWhile(lines, inList)) };
  }
  const inParagraph = (line: string) => !ITEM.test(line) && !/^\s*(?:```|>>>|$)/.test(line);
  return { kind: 'paragraph', text: takeWhile(lines, inParagraph).join('\n') };
}

/** Reads the light markup of a task: lists, paragraphs, fenced code and `>>>` transcripts. */
export function parseMarkup(text: string): Block[] {
  const lines = text.split(/\r\n?|\n/);
  const blocks: Block[] = [];
  for (;;) {
    takeWhile(lines, (line) => line.trim() === '');
    if (lines.length === 0) return blocks;
    blocks.push(takeBlock(lines));
  }
}

export function splitInlineCode(text: string): { code: boolean; text: string }[] {
  return text
    .split(/(``[^\n]+?``|`[^`\n]+`)/)
    .map((part, index) =>
      index % 2 ? { code: true, text: part.replace(/^``?|``?$/g, '') } : { code: false, text: part },
    )
    .filter((part) => part.text !== '');
}
