import iconv from 'iconv-lite';
import { CODE_PAGES } from './code-pages.ts';

/** Enough to tell code pages apart, and it bounds the work. */
const SAMPLE_LINES = 500;

/** Each is a letter in another code page, so it passes for a sign only where such a sign is written. */
const SIGNS = new RegExp(
  [
    /[\u00a0–—’…\u3000-\u3003\u300c-\u300f！（），：；？]/u,
    /(?<!\p{L})[•‘“”„«»°§©®€±·№]|[•‘“”„«»°§©®€×±·№،؛؟](?!\p{L})/u,
    /(?<!\p{L})(?:[£¥½¼¾](?!\p{L})|µ(?=[a-z]\b)|¿(?=.{0,200}\?)|¡(?=.{0,200}!))/u,
    /(?<=\d|(?<!\p{L})[a-z]{1,2})[²³ºª](?!\p{L})/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

export interface Guess {
  encoding: string;
  /** The share of the words beyond ASCII that some language of the code page could have. */
  fit: number;
  /** The share that its best single language could have. */
  unity: number;
  /** Whether a word reads as one that the caller expects. */
  isExpected: boolean;
}

function wordsOf(text: string): string[] {
  const words = text.replace(SIGNS, ' ').match(/[A-Za-z\u0080-\uffff]{1,50}/g) ?? [];
  return [...new Set(words.filter((word) => /\P{ASCII}/u.test(word)))];
}

/** The stretches of the file that have bytes beyond ASCII, without escapes such as `\n`, which would join a word. */
function sampleOf(buffer: Buffer): Buffer {
  const lines = buffer.toString('latin1').match(/[^\r\n]{1,2000}/g) ?? [];
  const runs = new Set(lines.filter((line) => /\P{ASCII}/u.test(line)));
  const sample = [...runs]
    .slice(0, SAMPLE_LINES)
    .join('\n')
    .slice(0, 32 * 1024);
  return Buffer.from(sample.replace(/(?<!\P{ASCII})\\[nt]/gu, ' '), 'latin1');
}

/** The code pages, the likeliest first. */
export function guessCodePages(buffer: Buffer, isExpected: (word: string) => boolean): Guess[] {
  const sample = sampleOf(buffer);
  const raw = sample.toString('latin1');
  return CODE_PAGES.filter(({ needs }) => needs?.test(raw) ?? true)
    .map(({ encoding, languages }) => {
      const words = wordsOf(iconv.decode(sample, encoding));
      const fitting = languages.map((fits) => words.filter(fits));
      const share = (count: number) => (words.length > 0 ? count / words.length : 1);
      return {
        encoding,
        fit: share(new Set(fitting.flat()).size),
        unity: share(Math.max(...fitting.map(({ length }) => length))),
        isExpected: words.some(isExpected),
      };
    })
    .sort((a, b) => Number(b.isExpected) - Number(a.isExpected) || b.fit - a.fit || b.unity - a.unity);
}
