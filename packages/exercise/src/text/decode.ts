import { isUtf8 } from 'node:buffer';
import { type Decoding, decodeBytes } from '@docgrade/bytes';
import { InputError, type SourceFile } from '@docgrade/contract';
import { readStatements } from '../python/statements.ts';
import { findCodingLine } from './coding-line.ts';
import { binaryKind, markupKind } from './file-kind.ts';
import { excerpt } from './lines.ts';

/** Control characters that no editor puts in a text file. */
const CONTROL = /[^\P{Cc}\t\n\v\f\r\x7f-\x9f]/gu;
const END_OF_FILE = '\x1a';

export interface Decoded {
  /** With `\n` line endings and no byte-order mark. */
  text: string;
  /** The encoding that was inferred, when the file was not valid Unicode and declared nothing. */
  inferred: string | null;
}

/** @param subject How messages name the file: `` `a.py` `` or `The file`. */
export function decode(bytes: Uint8Array, subject: string): Decoded {
  const kind = binaryKind(bytes);
  if (kind) throw wrongKind(subject, kind);
  const head = Buffer.from(bytes.subarray(0, 1024)).toString('latin1');
  const declared = findCodingLine(head)?.encoding.replace(/^mac[-_]?roman$/i, 'macintosh');
  const decoding = decodeBytes(bytes, { declared });
  const text = checkText(decoding.text, subject);
  const isSound = decoding.certainty === 'known' && (isUtf8(bytes) || !text.includes('\ufffd'));
  if (!isSound) checkGuess({ ...decoding, text }, subject);
  return { text, inferred: isSound ? null : decoding.encoding };
}

/** Normalises line endings and refuses what is not the text of a program or page. */
export function checkText(input: string, subject: string): string {
  const unmarked = input.replace(/^\ufeff+/, '');
  const text = (unmarked.endsWith(END_OF_FILE) ? unmarked.slice(0, -1) : unmarked).replace(/\r\n?/g, '\n');
  if (text.trim() === '') {
    throw new InputError('empty-file', `${subject} is empty. Save your work, then send it again.`);
  }
  const controls = text.match(CONTROL)?.length ?? 0;
  if (controls > 2 && controls > text.length / 20) throw wrongKind(subject, 'binary data');
  const broken = text.search(/[\0\p{Surrogate}]/u);
  if (broken >= 0) {
    const what = text[broken] === '\0' ? 'a NUL character' : 'half of a Unicode character (a lone surrogate)';
    const line = text.slice(0, broken).split('\n').length;
    throw new InputError(
      'not-text',
      `${subject} has ${what} on line ${line}. Retype that line and send it again.`,
    );
  }
  const kind = markupKind(text);
  if (kind) throw wrongKind(subject, kind);
  return text;
}

function wrongKind(subject: string, kind: string): InputError {
  const message = `${subject} is ${kind}, not plain text. Send the code itself, saved as a .py file.`;
  return new InputError('wrong-file-type', message, 415);
}

/** A wrong letter in a string is a wrong grade, so code is refused unless only one reading of it makes sense. */
function checkGuess({ text, encoding, certainty, rivals }: Decoding, subject: string): void {
  const versions = [{ text, encoding }, ...rivals].map((reading) => ({
    encoding: reading.encoding,
    lines: reading.text.split(/\r\n?|\n/),
  }));
  const choicesFor = (line: number) =>
    versions.filter(
      ({ lines }, at) => versions.findIndex((other) => other.lines[line] === lines[line]) === at,
    );
  const line = firstLineThatMatters(
    text,
    (part, index) => certainty === 'doubtful' || part.includes('\ufffd') || choicesFor(index).length > 1,
  );
  if (line === undefined) return;
  const choices = choicesFor(line)
    .slice(0, 3)
    .map((version) => `"${excerpt(version.lines[line] ?? '')}" in ${version.encoding}`);
  const doubt = choices.length > 1 ? `could be ${choices.join(' or ')}` : 'has bytes that cannot be read';
  const message = `${subject} is not valid UTF-8, and line ${line + 1} ${doubt}. Save it in the UTF-8 encoding and send it again.`;
  throw new InputError('unknown-encoding', message);
}

/** A misread letter changes nothing in a comment or in a docstring's prose. */
function firstLineThatMatters(
  source: string,
  isInDoubt: (part: string, line: number) => boolean,
): number | undefined {
  for (const { tokens } of readStatements(source)) {
    const isDocstring = tokens.length === 1 && tokens[0]?.kind === 'string';
    for (const { text, line } of tokens) {
      let inExample = false;
      const offset = text.split('\n').findIndex((part, index) => {
        inExample = part.trim() !== '' && (inExample || part.includes('>>>'));
        return (inExample || !isDocstring) && /\P{ASCII}/u.test(part) && isInDoubt(part, line + index);
      });
      if (offset >= 0) return line + offset;
    }
  }
  return undefined;
}

/** For looking into a file that is passed on as its bytes, where a misread letter does no harm. */
export const looseText = ({ bytes }: SourceFile): string => decodeBytes(bytes).text.replace(/\r\n?/g, '\n');
