import { isBlank, trimBlankLines } from '../text/lines.ts';

const BLOCK_HEADER = /^(?:\.\.\. |>>> )?(?:def|class|for|while|if|with|try)\b.*:$/;

export const FLATTENED_WARNING =
  'The page has lost its indentation. Outputs are compared with NORMALIZE_WHITESPACE, and the indentation of given ' +
  'code was guessed: check the starters, or import the original files.';

/** Whether a copy stripped the leading spaces: there are none, though the text calls for some. */
export function isFlattened(allLines: readonly string[], isPage: boolean): boolean {
  const lines = trimBlankLines(allLines);
  if (lines.some((line) => /^(?:[ \t]+|\.\.\. [ \t]+)\S/.test(line))) return false;
  if (lines.some((line) => BLOCK_HEADER.test(line))) return true;
  // Outside a page, unindented brackets and a lack of blank lines may be the author's style.
  return isPage && (!lines.some(isBlank) || lines.some((line) => /^[^#]*[[({]$|^[[{].*,$/.test(line)));
}
