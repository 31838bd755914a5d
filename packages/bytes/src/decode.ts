import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { guessCodePages } from './guess.ts';

const BYTE_ORDER_MARKS: readonly (readonly [mark: string, encoding: string])[] = [
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** A few odd words do not rule a code page out: real text has foreign names and abbreviations. */
const RIVAL_FIT = 0.8;

export interface Reading {
  encoding: string;
  /** Without a byte-order mark. U+FFFD stands for bytes that the encoding does not have. */
  text: string;
}

export interface Decoding extends Reading {
  /**
   * `known`: the file or the caller says so, or it is Unicode. `likely`: a guess in which every word could be
   * of one language. `doubtful`: only the best of bad guesses. The caller must not pass a guess off as known.
   */
  certainty: 'known' | 'likely' | 'doubtful';
  /** The other texts that a guessed file could as well be. */
  rivals: Reading[];
}

interface Hints {
  /** The user's choice, which only a byte-order mark overrules. */
  chosen?: string | undefined;
  /** What the file says of itself. Editors convert a file to UTF-8 and leave that standing. */
  declared?: string | undefined;
  /** Words that settle the guess, such as a known column header. */
  isExpected?: (word: string) => boolean;
}

export const isEncoding = (name: string): boolean => iconv.encodingExists(name);

export function decodeBytes(bytes: Uint8Array, { chosen, declared, isExpected }: Hints = {}): Decoding {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const read = (encoding: string): Reading => ({ encoding, text: iconv.decode(buffer, encoding) });
  const head = buffer.toString('latin1', 0, 512);
  const known =
    BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark))?.[1] ??
    (chosen || unmarkedUtf16(head) || (isUtf8(buffer) && 'utf-8'));
  if (known) return { ...read(known), certainty: 'known', rivals: [] };
  const stated = declared && !/^utf/i.test(declared) && isEncoding(declared) ? read(declared) : null;
  if (stated && !stated.text.includes('\ufffd')) return { ...stated, certainty: 'known', rivals: [] };

  const guesses = guessCodePages(buffer, isExpected ?? (() => false));
  const plausible = guesses.filter(({ fit }) => fit >= RIVAL_FIT).map(({ encoding }) => encoding);
  const isDamaged = isDamagedUtf8(buffer);
  const best = read(isDamaged ? 'utf-8' : (guesses[0]?.encoding ?? 'windows-1252'));
  const rivals = plausible
    .map(read)
    .filter(
      ({ text }, at, all) => text !== best.text && all.findIndex((other) => other.text === text) === at,
    );
  return { ...best, certainty: isDamaged || guesses[0]?.unity === 1 ? 'likely' : 'doubtful', rivals };
}

/** UTF-16 shows in the zero byte that each ASCII character has on one side. */
function unmarkedUtf16(head: string): string | null {
  const zeros = (side: number) => [...head].filter((byte, at) => at % 2 === side && byte === '\0').length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(2, head.length / 8) || Math.min(even, odd) > head.length / 20)
    return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** A stray byte must not garble every other word. Other encodings are seldom mostly valid UTF-8. */
function isDamagedUtf8(buffer: Buffer): boolean {
  const letters = buffer.toString('utf8').replace(/\p{ASCII}+/gu, '');
  const valid = letters.replaceAll('\ufffd', '').length;
  return valid > 0 && valid >= letters.length * (2 / 3);
}
