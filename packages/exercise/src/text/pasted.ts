import { tokenize } from '../python/tokens.ts';
import { isBlank } from './lines.ts';

const ODD_SPACES = /[\u00a0\u2002-\u200a\u202f]/g;
const INVISIBLES = /[\u200b\u2060\ufeff]/g;
const CURLY_QUOTES = /[‘’“”„]/g;

/** Whether one of the characters stands where Python would choke on it, in the code or in a `>>>` line. */
function breaksCode(text: string, characters: RegExp): boolean {
  if (text.search(characters) < 0) return false;
  const prompts = text.split('\n').filter((line) => line.trimStart().startsWith('>>>'));
  return [text, ...prompts].some((code) =>
    tokenize(code).some((token) => token.kind === 'other' && token.text.search(characters) >= 0),
  );
}

/**
 * Undoes what a browser does to spaces: non-breaking ones in margins and comments, which would hide headings and
 * prompts, and a space after every line, which would break a backslash continuation.
 */
export function plainLayoutLines(text: string): string[] {
  const lines = text
    .replace(/^(?:[^\S\n]|>>>|\.\.\.|\u200b){0,200}(?:#.*)?/gm, (part) =>
      part.replace(INVISIBLES, '').replace(ODD_SPACES, ' '),
    )
    .split('\n');
  const filled = lines.filter((line) => !isBlank(line));
  const isPadded = filled.filter((line) => line !== line.trimEnd()).length > filled.length * 0.9;
  return isPadded ? lines.map((line) => line.trimEnd()) : lines;
}

/**
 * Undoes what a word processor does to code. It is all or nothing, because data and expected output were changed
 * alike; a file with such characters only inside its strings and comments means them.
 */
export function repairPasted(original: string): { text: string; warnings: string[] } {
  let text = original;
  const warnings: string[] = [];
  if (breaksCode(text, CURLY_QUOTES)) {
    text = text.replace(/[‘’]/g, "'").replace(/[“”„]/g, '"');
    warnings.push('The code has curly quotes, as pasted from a document. All were read as straight quotes.');
  }
  if (breaksCode(text, ODD_SPACES) || breaksCode(text, INVISIBLES)) {
    text = text.replace(INVISIBLES, '').replace(ODD_SPACES, ' ');
    warnings.push(
      'The code has non-breaking or invisible spaces, as pasted from a document. All were made plain.',
    );
  }
  return { text, warnings };
}
