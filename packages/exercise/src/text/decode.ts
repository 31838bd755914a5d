import { isUtf8 } from 'node:buffer';
import { InputError } from '@docgrade/contract';
import iconv from 'iconv-lite';
import { readStatements } from '../python/statements.ts';
import { plausibleReadings } from './code-page.ts';
import { findCodingLine } from './coding-line.ts';
import { binaryKind, markupKind } from './file-kind.ts';
import { excerpt } from './lines.ts';

const BYTE_ORDER_MARKS: readonly (readonly [mark: string, encoding: string])[] = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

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
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const wide = wideEncoding(buffer);
  if (wide) return { text: checkText(iconv.decode(buffer, wide), subject), inferred: null };
  const raw = checkText(buffer.toString('latin1'), subject);
  // Editors convert a file to UTF-8 and leave its coding line, while legacy text is all but never valid UTF-8.
  if (isUtf8(buffer)) return { text: checkText(buffer.toString('utf8'), subject), inferred: null };
  const declared = findCodingLine(raw)?.encoding.replace(/^mac[-_]?roman$/i, 'macintosh');
  if (declared && !/^utf/i.test(declared) && iconv.encodingExists(declared)) {
    const text = iconv.decode(buffer, declared);
    if (!text.includes('\ufffd')) return { text: checkText(text, subject), inferred: null };
  }
  return inferCodePage(buffer, subject);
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

function wideEncoding(buffer: Buffer): string | null {
  const head = buffer.toString('latin1', 0, 512);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows in the zero byte that each ASCII character has on one side.
  const zeros = (side: number) =>
    [...head].filter((byte, index) => index % 2 === side && byte === '\0').length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(2, head.length / 5) || Math.min(even, odd) > head.length / 20)
    return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function inferCodePage(buffer: Buffer, subject: string): Decoded {
  const utf8 = buffer.toString('utf8');
  const count = (pattern: RegExp) => utf8.match(pattern)?.length ?? 0;
  const isDamagedUtf8 = count(/[^\p{ASCII}\ufffd]/gu) >= count(/\ufffd/g);
  const readings = isDamagedUtf8 ? [] : plausibleReadings(buffer);
  const fallback = isDamagedUtf8 ? 'utf-8' : 'windows-1252';
  const best = readings[0] ?? { encoding: fallback, text: iconv.decode(buffer, fallback) };
  const text = checkText(best.text, subject);
  const versions = readings.map((reading) => reading.text.split(/\r\n?|\n/));
  const unreadable = isDamagedUtf8 ? /\ufffd/ : /\P{ASCII}/u;
  const line = firstLineThatMatters(text, (part, index) =>
    versions.length > 0
      ? versions.some((lines) => lines[index] !== versions[0]?.[index])
      : unreadable.test(part),
  );
  if (line === undefined) return { text, inferred: best.encoding };
  const choices = readings.map(
    ({ encoding }, index) => `"${excerpt(versions[index]?.[line] ?? '')}" in ${encoding}`,
  );
  const doubt = choices.length > 0 ? `could be ${choices.join(' or ')}` : 'has bytes that cannot be read';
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
