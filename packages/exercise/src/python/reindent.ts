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
      const depth = depthOf(wordsOf(decorated ?? statement), blocks, lines[statement.start - 1] ?? '');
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

function depthOf(words: readonly string[], blocks: readonly Block[], lineAbove: string): number {
  const [first = '', second] = words;
  const last = (...keywords: readonly string[]) =>
    blocks.findLastIndex(({ keyword }) => keywords.includes(keyword));
  const continued = last(...(CLAUSES.get(first) ?? []));
  if (continued >= 0) return continued;
  if (first === 'def') {
    const isMethod = ['self', 'cls', 'mcs'].includes(words[3] ?? '') || second?.startsWith('__');
    return isMethod ? last('class') + 1 : 0;
  }
  const inFunction = last('def') >= 0;
  if (first === 'return' && inFunction && blocks.at(-1)?.keyword !== 'def') return blocks.length - 1;
  const isConstant = /^[A-Z][A-Z\d_]*$/.test(first) && second === '=' && /^[([{]$/.test(words[2] ?? '');
  const isAnswer = first.startsWith('result') && words.at(-1) === '...';
  if (
    first === 'class' ||
    isConstant ||
    isAnswer ||
    /^# (?:%%|type:)/.test(lineAbove) ||
    second === '__name__'
  )
    return 0;
  const innermost = blocks.at(-1);
  if (!innermost) return 0;
  if (innermost.ended) return innermost.keyword === 'def' ? 0 : blocks.length - 1;
  if (innermost.target && !words.includes(innermost.target)) return blocks.length - 1;
  const isAttribute = /^(?:self|super|return|yield)$/.test(first) || words.includes('self');
  const isStubMethod =
    inFunction && last('class') >= 0 && !isAttribute && words.some((word) => /^[A-Z]/.test(word));
  return isStubMethod && second === '=' ? 0 : blocks.length;
}
