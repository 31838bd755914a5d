import type { Spot } from '../python/line-map.ts';
import { isBareString, readStatements, type Statement, spelling } from '../python/statements.ts';
import { indentOf } from '../text/lines.ts';
import type { Span } from './spans.ts';

const INVITATION =
  /\b(?:todo|fixme|your (?:code|solution|answer)|(?:code|solution) (?:goes )?here|(?:replace|remove|delete|change) (?:this|me))\b/i;
const BLANK = /^(?:pass|raise NotImplemented.*|(?:[\w .,]+ = |return )?(?:\.\.\.|_{3,}))$/s;
const DUMMY = /^(?:[\w .,]+ =|return)(?: None| False| True| 0| ''| ""| \[ \]| \{ \})?$/;
const NOTE = '# YOUR CODE HERE';

export const isPlaceholder = (statement: Statement): boolean =>
  BLANK.test(spelling(statement)) ||
  (isBareString(statement) && statement.end - statement.start === 1 && INVITATION.test(spelling(statement)));

/** Whether marked lines only show the student where to write. */
export function isStudentsPlace(lines: readonly string[]): boolean {
  const text = lines.join('\n');
  const statements = readStatements(text);
  const isInvited = INVITATION.test(text);
  return (
    (statements.length > 0 || isInvited) &&
    statements.every(
      (statement) => isPlaceholder(statement) || (isInvited && DUMMY.test(spelling(statement))),
    )
  );
}

/** The placeholders that the author put right above and below a solution. */
export function placeholdersBeside(
  { start, end }: Span,
  first: Statement | undefined,
  spots: readonly Spot[],
): Statement[] {
  return [spots[start]?.before, spots[end]?.after].filter(
    (statement): statement is Statement =>
      statement !== undefined &&
      statement.indent === first?.indent &&
      isPlaceholder(statement) &&
      // `total = ...` may be the place of another answer.
      (statement.tokens[1]?.text !== '=' ||
        (statement.end <= start && statement.tokens[0]?.text === first.tokens[0]?.text)),
  );
}

/** What stands in for a solution, such that the code around it still compiles. */
export function placeholderFor(span: Span, lines: readonly string[], spots: readonly Spot[]): string[] {
  const { before, string } = spots[span.start] ?? {};
  if (string) return [];
  const own = readStatements(lines.slice(span.from, span.to).join('\n'));
  const [first] = own;
  const opener = lines[span.start] ?? '';
  const marginOf = (line: string) => line.slice(0, indentOf(line));
  if (before && before.end > span.start) return [marginOf(opener) + NOTE];
  const next = spots[span.end]?.after;
  const isBlockEmpty = before?.tokens.at(-1)?.text === ':';
  const margin = first ? marginOf(lines[span.from + first.start] ?? '') : emptyMargin(span, lines, spots);
  // The solution may open a block that the code below it goes on with.
  const clause = next?.indent === margin.length ? (next.tokens[0]?.text ?? '') : '';
  if (first && next && next.indent > margin.length) return [`${margin}if ...:  ${NOTE}`];
  if (first && /^(?:elif|else)$/.test(clause)) return [`${margin}if ...: ...  ${NOTE}`];
  if (first && /^(?:except|finally)$/.test(clause)) return [`${margin}try: ...  ${NOTE}`];
  if ((/NO PROMPT/.test(opener) && !isBlockEmpty) || placeholdersBeside(span, first, spots).length > 0)
    return [];
  const [target, operator] = own.length === 1 ? (first?.tokens ?? []) : [];
  return [`${margin}${operator?.text === '=' ? `${target?.text} = ` : ''}...  ${NOTE}`];
}

/** A comment can stand at any indentation, and a statement cannot. */
function emptyMargin({ start, end }: Span, lines: readonly string[], spots: readonly Spot[]): string {
  const { before } = spots[start] ?? {};
  const next = spots[end]?.after;
  const marginOf = ({ start: line, indent }: Statement) => lines[line]?.slice(0, indent) ?? '';
  if (!before) return '';
  if (before.tokens.at(-1)?.text === ':')
    return next && next.indent > before.indent ? marginOf(next) : `${marginOf(before)}    `;
  return next && next.indent >= indentOf(lines[start] ?? '') ? marginOf(next) : marginOf(before);
}
