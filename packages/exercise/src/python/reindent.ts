import { isBlank } from '../text/lines.ts';
import { readStatements, type Statement } from './statements.ts';

const BLOCK_OPENERS = /^(?:def|class|if|elif|else|for|while|try|except|finally|with|match|case)$/;
const BLOCK_ENDERS = /^(?:return|raise|pass|break|continue|\.\.\.)$/;

/** The blocks that each clause can continue. */
const CLAUSES: ReadonlyMap<string, readonly string[]> = new Map([
  ['elif', ['if', 'elif']],
  ['else', ['if', 'elif', 'except']],
  ['except', ['try', 'except']],
  ['finally', ['try', 'except', 'else']],
  ['case', ['case']],
]);

interface Block {
  keyword: string;
  /** The name after `as`, for a `with` block. */
  target: string | undefined;
  /** Whether its last statement was one that nothing can follow. */
  ended: boolean;
}

const wordsOf = ({ tokens }: Statement): string[] =>
  tokens.map(({ text }) => text).filter((text, index) => index > 0 || text !== 'async');

/**
 * Guesses the indentation of code that has lost all of it, by the habits of short exercise code. It returns the
 * source unchanged when it has no block or is indented already.
 * @param isOneStatement The source is one `>>>` example, so nothing returns to the margin but a clause.
 */
export function reindent(source: string, isOneStatement = false): string {
  const statements = readStatements(source);
  if (statements.some(({ indent }) => indent > 0)) return source;
  const lines = source.split('\n');
  const blocks: Block[] = [];
  let opened = false;
  for (const [index, statement] of statements.entries()) {
    const words = wordsOf(statement);
    const [keyword = ''] = words;
    if (!opened) {
      const decorated = statements.slice(index, index + 10).find(({ tokens }) => tokens[0]?.text !== '@');
      const depth = depthOf(
        wordsOf(decorated ?? statement),
        blocks,
        lines.slice(Math.max(0, statement.start - 2), statement.start),
      );
      blocks.length =
        isOneStatement && !CLAUSES.has(keyword) ? Math.max(depth, Math.min(1, blocks.length)) : depth;
    }
    lines[statement.start] = '    '.repeat(blocks.length) + lines[statement.start];
    const innermost = blocks.at(-1);
    if (innermost) innermost.ended = BLOCK_ENDERS.test(keyword);
    opened = BLOCK_OPENERS.test(keyword) && words.at(-1) === ':' && blocks.length < 20;
    if (opened)
      blocks.push({ keyword, target: words.at(-3) === 'as' ? words.at(-2) : undefined, ended: false });
  }
  return lines.join('\n');
}

/** How many of the open blocks a statement is still inside. */
function depthOf(words: readonly string[], blocks: readonly Block[], above: readonly string[]): number {
  const [first = '', second] = words;
  const innermost = blocks.at(-1);
  if (!innermost) return 0;
  const last = (...keywords: readonly string[]) =>
    blocks.findLastIndex(({ keyword }) => keywords.includes(keyword));
  const continued = last(...(CLAUSES.get(first) ?? []));
  if (continued >= 0) return continued;
  if (first === 'def')
    return /^(?:self|cls|mcs)$/.test(words[3] ?? '') || second?.startsWith('__') ? last('class') + 1 : 0;
  if (first === 'return' && (innermost.keyword !== 'def' || innermost.ended)) return blocks.length - 1;
  if (startsAtMargin(words, innermost, above)) return 0;
  const endsFunction =
    innermost.keyword === 'def' || (innermost.keyword === 'else' && blocks.at(-2)?.keyword === 'def');
  if (innermost.ended) return endsFunction ? 0 : blocks.length - 1;
  if (innermost.target && !words.includes(innermost.target)) return blocks.length - 1;
  // A method speaks of `self`; what follows the class makes instances of it.
  const makesInstance = second === '=' && !words.includes('self') && /^[A-Z]/.test(words[2] ?? '');
  return makesInstance && innermost.keyword === 'def' && last('class') >= 0 ? 0 : blocks.length;
}

function startsAtMargin(words: readonly string[], innermost: Block, above: readonly string[]): boolean {
  const [first = '', second, third = ''] = words;
  const isClassConstant =
    innermost.keyword === 'class' && !/^(?:DATA|FILE)$/.test(first) && !/^[([{]$/.test(third);
  const isConstant = /^[A-Z][A-Z\d_]*$/.test(first) && (second === '=' || second === ':') && !isClassConstant;
  const isPlaceholder = first.startsWith('result') && words.at(-1) === '...';
  const isSetApart = above.every(isBlank) || above.at(-1)?.startsWith('# type:') === true;
  return first === 'class' || second === '__name__' || isConstant || isPlaceholder || isSetApart;
}
