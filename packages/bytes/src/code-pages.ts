import iconv from 'iconv-lite';

/** Whether a word could be written in one language. */
type Language = (word: string) => boolean;

/** A capital inside a word. */
const MISREAD = /\p{Ll}(?!\p{ASCII})\p{Lu}|(?!\p{ASCII})\p{Ll}\p{Lu}|(?!\p{ASCII})\p{Lu}{2}(?!ß)\p{Ll}/u;

const spelling =
  (shape: RegExp, never?: RegExp): Language =>
  (word) => {
    const lower = word.replaceAll('İ', 'i').toLowerCase();
    return shape.test(lower) && !never?.test(lower) && !MISREAD.test(word);
  };

const latin = (letters: string, never?: RegExp): Language =>
  spelling(new RegExp(`^(?!.*[^a-z]{5})[a-z${letters}]+$`), never);

const GERMAN = latin('äöüßé', /(?<![aeiouäöü])ß|^[^a-z]{3}/);
const ALBANIAN = latin('çë');
const WESTERN = [
  GERMAN,
  ALBANIAN,
  latin('àâæçéèêëîïôœùûüÿ', /^[^a-z]{3}|æ$|è[aiouy]|[aeo]è|ê$/),
  latin('áéíñóúü', /ñ(?![aeiouáéíóú])./),
  latin('áâãàçéêíóôõú', /^[^a-z]{3}|õ(?!e)/),
  latin('àèéìòù', /[^a-z]./),
  latin('àçèéíïòóúü', /[àèéíòóú].*[àèéíòóú]|è[aeiou]/),
  latin('áéèëíïóöúü', /[^a-z]{3}|è[aiou]/),
  latin('åäöéšž', /[^a-z]{4}/),
  latin('åæøé', /[^a-z]{3}/),
  latin('áæðéíóöøúýþ', /^ð|þ$|[^a-z]{4}/),
];
const CENTRAL = [
  latin('ąćęłńóśźż', /^[ąę]|(?<![aeiouyóąę])ń/),
  latin('áčďéěíňóřšťúůýž', /^[ěů]/),
  latin('áäčďéíĺľňóôŕšťúýž', /^[ĺŕ]|[ĺŕ](?:$|[aeiou])|[aeiou][ĺŕ]/),
  latin('áéíóöőúüű'),
  latin('čćđšž'),
  latin('ăâîşţ', /[^a-z]{4}/),
  GERMAN,
  ALBANIAN,
];
const BALTIC = [latin('ąčęėįšųūž', /^[ęų]/), latin('āčēģīķļņšūž', /[āēīū]{2}/), latin('äöõüšž')];
const TURKISH = [latin('âçğıîöşûü', /^ğ/)];
/** Each word is one syllable. */
const VIETNAMESE = [
  spelling(/^[b-dđghk-np-tvx]{0,3}(?:[aeiouyàáâăèéêíóôơùúư]\p{M}?){1,3}(?:[cmnpt]|ng|[cn]h)?$/u),
];
const CYRILLIC = [spelling(/^[а-яёіїєґўђјљњћџѓќѕ]+$/, /^[ъыь].|^[^аеёиоуыэюяіїєър]{4}|[ъыь]{2}/)];
const greekLetters = spelling(/^[ά-ώΐ]+$/, /ς.|(?:[άέήίόύώ].*){3}|^[^αεηιουωάέήίόύώ]{4}/);
/** In lower case, a Greek word of several syllables has an accent. */
const UNACCENTED = /^[^Ά-Ώάέήίόύώΐ]*[αεηιουωΑΕΗΙΟΥΩ][βγδζθκλμνξπρστφχψ]+[αεηιουω][^άέήίόύώΐ]*$/;
const GREEK: Language[] = [(word) => greekLetters(word) && !UNACCENTED.test(word)];

/** A double-byte code page reads almost any bytes, but text keeps to the block of its common characters. */
function common(encoding: string, first: number, last: number, script: RegExp): Language {
  const isCommon = (character: string) => {
    const [lead = 0, trail] = iconv.encode(character, encoding);
    return trail !== undefined && lead >= first && lead <= last;
  };
  return (word) => {
    const wide = word.match(/\P{ASCII}/gu) ?? [];
    // Beside Latin letters, one or two such characters are accented letters and their neighbours.
    if (/[a-z]/i.test(word) && !/\P{ASCII}{3}/u.test(word)) return false;
    return script.test(wide.join('')) && wide.filter(isCommon).length > wide.length * 0.6;
  };
}

interface CodePage {
  encoding: string;
  languages: readonly Language[];
  /** For a page that is seldom met: the bytes of its small letters, without which it is not considered. */
  needs?: RegExp;
}

/** The commoner comes first, and wins a tie. */
export const CODE_PAGES: readonly CodePage[] = [
  { encoding: 'windows-1252', languages: WESTERN },
  { encoding: 'windows-1250', languages: CENTRAL },
  { encoding: 'windows-1254', languages: TURKISH },
  { encoding: 'windows-1257', languages: BALTIC },
  { encoding: 'windows-1251', languages: CYRILLIC },
  {
    encoding: 'windows-1253',
    languages: GREEK,
  },
  { encoding: 'windows-1255', languages: [spelling(/^[\u05b0-\u05f4]+$/, /[ךםןףץ].|..[כמנ]$|^[^א-ת]/)] },
  { encoding: 'windows-1256', languages: [spelling(/^[\u0621-\u06d2]+$/, /ة.|^[\u064b-\u0652ةى]/)] },
  { encoding: 'windows-1258', languages: VIETNAMESE },
  { encoding: 'euc-kr', languages: [common('euc-kr', 0xb0, 0xc8, /^\p{sc=Hangul}+$/u)] },
  { encoding: 'shift_jis', languages: [common('shift_jis', 0x81, 0x98, /^[\p{sc=Han}ぁ-ー]+$/u)] },
  { encoding: 'gbk', languages: [common('gbk', 0xb0, 0xd7, /^\p{sc=Han}+$/u)] },
  { encoding: 'big5', languages: [common('big5', 0xa4, 0xc6, /^\p{sc=Han}+$/u)] },
  { encoding: 'windows-874', languages: [spelling(/^[ก-๎]+$/, /^[ะ-ฺๅ-๎]|[เ-ไ](?![ก-ฮ])|[ฃฅฦฺ๎]/)] },
  { encoding: 'iso-8859-2', languages: CENTRAL },
  { encoding: 'iso-8859-15', languages: WESTERN },
  { encoding: 'macintosh', languages: WESTERN, needs: /[\x80-\xab]/ },
  { encoding: 'cp850', languages: WESTERN },
  { encoding: 'cp852', languages: CENTRAL },
  { encoding: 'iso-8859-7', languages: GREEK },
  { encoding: 'koi8-u', languages: CYRILLIC, needs: /[\xc0-\xdf]{2}/ },
  { encoding: 'cp866', languages: CYRILLIC, needs: /[\x80-\xaf]/ },
  { encoding: 'euc-jp', languages: [common('euc-jp', 0xa1, 0xcf, /^[\p{sc=Han}ぁ-ー]+$/u)] },
];
