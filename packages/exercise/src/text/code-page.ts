import iconv from 'iconv-lite';

const PUNCTUATION = '\u00a0•–—‘’“”„…«»°§¶©€×±';
const WESTERN_SIGNS = '£¥²³½¼¾µ·ºª';

/** The letters beyond ASCII that one language uses, and the code page that Windows saves it in. */
const ALPHABETS: readonly (readonly [encoding: string, letters: string])[] = [
  ['windows-1252', `äöüßé${WESTERN_SIGNS}`],
  ['windows-1252', `àâæçéèêëîïôœùûü${WESTERN_SIGNS}`],
  ['windows-1252', `áéíñóúü¿¡${WESTERN_SIGNS}`],
  ['windows-1252', `áâãàçéêíóôõú${WESTERN_SIGNS}`],
  ['windows-1252', `àèéìòù${WESTERN_SIGNS}`],
  ['windows-1252', `åäæöøé${WESTERN_SIGNS}`],
  ['windows-1250', 'ąćęłńóśźż'],
  ['iso-8859-2', 'ąćęłńóśźż'],
  ['windows-1250', 'áäčďéěíĺľňóôŕřšťúůýž'],
  ['windows-1250', 'áéíóöőúüű'],
  ['windows-1254', 'çğıİöşü'],
  ['windows-1257', 'ąčęėįšųūž'],
  ['windows-1257', 'āčēģīķļņšūž'],
  ['windows-1253', 'αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋ'],
  ['windows-1251', 'абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ№'],
];

/** Alphabets mixed in a word, a Latin word that is all accents, or a sign inside a word. */
const MISREADINGS = /[a-z][ά-я]|[ά-я][a-z]|[À-ž]{5}|[a-z][¿¡]|[²³£¥][a-z]/i;
/** Spanish closes what `¿` opens, while the same byte is the `ż` that begins many Polish words. */
const UNCLOSED_QUESTION = /¿[a-z](?![^?]{0,200}\?)/;

export interface Reading {
  encoding: string;
  text: string;
}

function fits(text: string, letters: string): boolean {
  const allowed = new Set(PUNCTUATION + letters + letters.toUpperCase());
  if (!(text.match(/\P{ASCII}/gu) ?? []).every((character) => allowed.has(character))) return false;
  return !MISREADINGS.test(text.replace(/\\[nt]/g, ' ')) && !UNCLOSED_QUESTION.test(text);
}

/** The distinct ways to read the bytes as text of one language in a legacy code page. */
export function plausibleReadings(bytes: Uint8Array): Reading[] {
  const readings = new Map<string, Reading>();
  for (const [encoding, letters] of ALPHABETS) {
    const text = iconv.decode(Buffer.from(bytes), encoding);
    if (!readings.has(text) && fits(text, letters)) readings.set(text, { encoding, text });
  }
  return [...readings.values()];
}
