import { isUtf8 } from 'node:buffer';
import { InputError } from '@docgrade/contract';
import iconv from 'iconv-lite';
import { guessEncoding } from './guess-encoding.ts';

const byteOrderMarks = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

export function decodeText(bytes: Buffer, chosen?: string): { text: string; warnings: string[] } {
  if (chosen && !iconv.encodingExists(chosen)) {
    throw new InputError(
      'unknown-encoding',
      `"${chosen}" is not an encoding. Try utf-8, windows-1252 or windows-1250.`,
    );
  }
  const start = bytes.toString('hex', 0, 4);
  const marked = byteOrderMarks.find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? (chosen || evidentEncoding(bytes));
  const encoding = known ?? guessEncoding(bytes);
  const text = iconv.decode(bytes, encoding);
  const warnings = [];
  if (text.includes('\ufffd')) {
    warnings.push(`Some letters are not valid ${encoding}, first in ${firstWord(text, /\ufffd/)}.`);
  }
  if (!known) {
    warnings.push(
      `The file is not UTF-8 and was read as ${encoding}, which gives ${firstWord(text, /\P{ASCII}/u)}. ` +
        'If names look wrong, save it as "CSV UTF-8" or choose its encoding.',
    );
  }
  return { text, warnings };
}

function evidentEncoding(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 512);
  const zeros = (parity: number) => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > start.length / 8) return 'utf-16le';
  if (zeros(0) > start.length / 8) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  // A stray byte must not garble every other name. Other encodings are seldom mostly valid UTF-8.
  const letters = bytes.toString('utf8', 0, 256 * 1024).replace(/\p{ASCII}+/gu, '');
  const valid = letters.replaceAll('\ufffd', '').length;
  return valid >= letters.length * (2 / 3) && valid > 0 ? 'utf-8' : undefined;
}

function firstWord(text: string, letter: RegExp): string {
  const at = Math.max(text.search(letter), 0);
  const nearby = text.slice(Math.max(at - 30, 0), at + 30).split(/[\s,;"]/);
  const line = text.slice(0, at).split(/\r\n?|\n/).length;
  return `"${nearby.find((word) => letter.test(word)) ?? ''}" on line ${line}`;
}
