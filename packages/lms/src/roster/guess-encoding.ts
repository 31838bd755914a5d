import iconv from 'iconv-lite';
import { meaningOfHeader } from './header-names.ts';

const western = ['àâæçéèêëîïôœùûüÿ', 'äöüßé', 'áéíóúñü', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöæøé'];
const central = ['ąćęłńóśźż', 'áäčďéěíľňóôřšťúůýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ', 'äöüß'];
const latin = (alphabets: string[]) =>
  new RegExp(`^(?:${alphabets.map((letters) => `[a-z’${letters}]+`).join('|')})$`);

/** Each code page with what a word in it looks like. The commoner comes first and wins a tie. */
const codePages = [
  ['windows-1252', latin(western)],
  ['windows-1250', latin(central)],
  ['iso-8859-2', latin(central)],
  ['macintosh', latin(western)],
  ['cp850', latin(western)],
  ['windows-1254', latin(['çğıöşü\u0307'])],
  ['windows-1251', /^[а-яёіїєґ]+$/],
  ['windows-1253', /^\p{Script=Greek}+$/u],
  ['euc-kr', /^\p{Script=Hangul}+$/u],
  ['shift_jis', /^[\p{Script=Han}ぁ-ー\u3000]+$/u],
  ['gbk', /^\p{Script=Han}+$/u],
] as const;

function oddness(text: string, shape: RegExp): number {
  const words = (text.match(/[A-Za-z\u0080-\uffff]{1,50}/g) ?? []).filter((word) => /\P{ASCII}/u.test(word));
  const odd = words.filter(
    (word) =>
      !shape.test(word.toLowerCase()) ||
      /\p{Ll}(?!\p{ASCII})\p{Lu}|^(?!\p{ASCII})\p{Ll}\p{Lu}|[À-ÿ]{4}/u.test(word),
  );
  return odd.length / Math.max(words.length, 1) - (words.some(meaningOfHeader) ? 1 : 0);
}

/** The code page in which the most words could be names. A guess: the caller must say so. */
export function guessEncoding(bytes: Buffer): string {
  const sample = bytes.subarray(0, 32 * 1024);
  return codePages
    .map(([name, shape]) => ({ name, oddness: oddness(iconv.decode(sample, name), shape) }))
    .reduce((best, next) => (next.oddness < best.oddness ? next : best)).name;
}
