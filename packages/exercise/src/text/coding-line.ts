const DECLARATION = /^([ \t\f]*#.*?coding[:=][ \t]*)([-\w.]+)/;

/** The encoding declaration that Python would obey (PEP 263), and its line, counted from 0. */
export function findCodingLine(text: string): { index: number; encoding: string } | null {
  for (const [index, line] of text.split(/\r\n?|\n/, 2).entries()) {
    const encoding = DECLARATION.exec(line)?.[2];
    if (encoding) return { index, encoding };
    if (!/^[ \t\f]*(?:#|$)/.test(line)) break;
  }
  return null;
}

/** The text is run as UTF-8 whatever it was saved in, so its declaration has to agree. */
export function declareUtf8(text: string): string {
  const found = findCodingLine(text);
  if (!found) return text;
  return text
    .split('\n')
    .map((line, index) => (index === found.index ? line.replace(DECLARATION, '$1utf-8') : line))
    .join('\n');
}

/** An exercise is the same exercise in any encoding, so the declaration is no part of it. */
export function dropCodingLine(text: string): string {
  const found = findCodingLine(text);
  const lines = text.split('\n');
  if (!found || !/^#[-*\s]*(?:vim:.*|(?:en)?)coding/.test(lines[found.index] ?? '')) return declareUtf8(text);
  return declareUtf8(lines.toSpliced(found.index, 1).join('\n'));
}
