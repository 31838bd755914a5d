import { KEYWORDS } from '../python/names.ts';
import { readStatements, type Statement } from '../python/statements.ts';
import type { Token } from '../python/tokens.ts';

/** Captions and navigation that a documentation site puts around its content. */
const CHROME =
  /^(?:(?:Code|Listing) [\d.]+ .{0,80}|(?:Download )?Solution|Previous(?: +Next)?|Next|Copy|Copy to clipboard|Skip to (?:main )?content|Back to top|© .*|Built with Sphinx.*)$/i;

export const isChrome = (line: string): boolean =>
  CHROME.test(withoutPermalink(line).replace(/^[«\s]+|\s?»$/g, ''));

/** Sphinx ends a heading with a pilcrow, or with an icon from a font's private area. */
export const withoutPermalink = (line: string): string =>
  line
    .trim()
    .replace(/[¶\ue000-\uf8ff]/g, '')
    .trim();

const isValue = (token: Token | undefined): boolean =>
  token?.kind === 'number' || (token?.kind === 'name' && !KEYWORDS.has(token.text));

/** Whether a logical line is a page's own text: no Python has two bare words in a row. */
export function isPageText({ tokens }: Statement): boolean {
  const [first] = tokens;
  if (first?.kind === 'other' && !/[‘’“”„\s\u200b]/.test(first.text)) return true;
  if (/[¶\ue000-\uf8ff]/.test(tokens.at(-1)?.kind === 'other' ? (tokens.at(-1)?.text ?? '') : ''))
    return true;
  const lead = tokens.findIndex(
    ({ kind, text }) => kind === 'string' || kind === 'other' || '=([{'.includes(text),
  );
  return tokens
    .slice(0, lead < 0 ? undefined : lead)
    .some((token, index, words) => isValue(token) && isValue(words[index + 1]));
}

/** How many of the lines belong to the exercise that they start with; the page goes on after it. */
export function exerciseLength(lines: readonly string[], lastHeading: number): number {
  const statements = readStatements(lines.join('\n'));
  const stray = statements.find(
    (statement) =>
      statement.start > lastHeading &&
      statement.tokens[0]?.text !== '>' &&
      (isPageText(statement) ||
        (isChrome(lines[statement.start] ?? '') && /^\W*[A-Z]/.test(lines[statement.start] ?? ''))),
  );
  return stray?.start ?? lines.length;
}
