export interface Token {
  /** `other` is a character that Python has no use for, such as `¶` or a curly quote. */
  kind: 'name' | 'number' | 'string' | 'operator' | 'newline' | 'other';
  text: string;
  /** Counted from 0, like `column`. */
  line: number;
  endLine: number;
  column: number;
}

const PATTERNS = [
  ['skip', /[ \t\f]+|#[^\n]*|\\\n/y],
  ['newline', /\n/y],
  ['string', /(?:[rR][bBfFtT]?|[bBfFtT][rR]?|[uU])?(?:'''|"""|'|")/y],
  ['name', /[\p{XID_Start}_]\p{XID_Continue}*/uy],
  ['number', /\.?\d[\w.]*/y],
  ['operator', /\.\.\.|->|[-+*/%&|^<>=!:@]=|[-+*/%&|^~<>=.,:;@()[\]{}]/y],
  ['other', /./suy],
] as const;

/** Python's tokens without comments. It never fails: material is read before anyone knows that it is valid. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let position = 0;
  let line = 0;
  let lineStart = 0;
  while (position < source.length) {
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = position;
      const opening = pattern.exec(source)?.[0];
      if (opening === undefined) continue;
      const text = kind === 'string' ? source.slice(position, stringEnd(source, position, opening)) : opening;
      const startLine = line;
      const column = position - lineStart;
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        line++;
        lineStart = position + at + 1;
      }
      if (kind !== 'skip') tokens.push({ kind, text, line: startLine, endLine: line, column });
      position += text.length;
      break;
    }
  }
  return tokens;
}

/** A string that is never closed ends with its line, or with the text if it is triple-quoted. */
function stringEnd(source: string, start: number, opening: string): number {
  const quote = opening.replace(/^[a-z]+/i, '');
  for (let at = start + opening.length; at < source.length; at++) {
    if (source[at] === '\\') at++;
    else if (source.startsWith(quote, at)) return at + quote.length;
    else if (source[at] === '\n' && quote.length === 1) return at;
  }
  return source.length;
}
