import { readHeading } from '../layout/headings.ts';
import { isBareString, readStatements } from '../python/statements.ts';
import { splitString } from '../python/string-value.ts';
import { dedent, indentOf, isBlank } from '../text/lines.ts';

/** A docstring, another string that stands alone, or a run of comment lines. */
export interface Passage {
  lines: string[];
  /** The first line of the starter, counted from 0, and the line after the last. */
  start: number;
  end: number;
  isComment: boolean;
  /** Whether it is indented or follows code on its line. */
  isInCode: boolean;
  /** The title of the cell that it stands in, up to the cell's first code. */
  cell: string;
}

/** All the prose of a file, in order. */
export function readPassages(starter: string): Passage[] {
  const lines = starter.split('\n');
  const strings = new Map<number, Omit<Passage, 'cell'>>();
  const codeEnds = new Map<number, number>();
  const quoted = new Set<number>();
  for (const statement of readStatements(starter)) {
    const { tokens, start, end, indent } = statement;
    for (const { line, endLine, column, text } of tokens) {
      for (let at = line; at < endLine; at++) quoted.add(at);
      codeEnds.set(
        endLine,
        line === endLine ? column + text.length : text.length - text.lastIndexOf('\n') - 1,
      );
    }
    if (!isBareString(statement)) continue;
    const [first = '', ...rest] = tokens.flatMap(({ text }) => splitString(text).body.split('\n'));
    const text = [first.trim(), ...dedent(rest)];
    strings.set(start, { lines: text, start, end, isComment: false, isInCode: indent > 0 });
  }
  const passages: Passage[] = [];
  let cell = '';
  for (const [at, line] of lines.entries()) {
    const string = strings.get(at);
    if (string) passages.push({ ...string, cell });
    else if (codeEnds.has(at) && at >= (passages.at(-1)?.end ?? 0)) cell = '';
    const comment = line.slice(codeEnds.get(at) ?? 0).trimStart();
    if (quoted.has(at) || !comment.startsWith('#')) continue;
    const heading = codeEnds.has(at) ? null : readHeading(line);
    if (heading) cell = heading.title;
    const text = heading ? `${heading.title}:` : comment.replace(/^#+/, '');
    const isInCode = comment !== line;
    const last = passages.at(-1);
    // A comment that follows code goes on in the lines that are indented further than that code.
    const isNewBlock =
      codeEnds.has(at) || (codeEnds.has(at - 1) && indentOf(line) <= indentOf(lines[at - 1] ?? ''));
    const continues = last?.isComment && last.isInCode === isInCode && !heading && !isNewBlock;
    if (last && continues && last.end === at) {
      last.lines.push(text);
      last.end++;
    } else passages.push({ lines: [text], start: at, end: at + 1, isComment: true, isInCode, cell });
  }
  return passages.map((passage) => ({ ...passage, lines: proseOf(passage) }));
}

/** Without examples, whose comments are prose all the same. */
function proseOf({ lines, isComment }: Passage): string[] {
  let inExample = false;
  return (isComment ? dedent(lines) : lines).flatMap((line) => {
    inExample = !isBlank(line) && (inExample || line.trimStart().startsWith('>>>'));
    if (!inExample) return [line];
    const comment = /^\s*>>> #(.*)/.exec(line)?.[1];
    return [comment?.trim() ?? ''];
  });
}
