/** No rule is longer, and the bound keeps the patterns quick on any input. */
export const MAX_LENGTH = 500;

/** The same text with the inside of backticks and call brackets blanked, so that only the English is searched. */
export function maskCode(text: string): string {
  return text.replace(
    /`[^`]*`|(?<=\w)\([^()]*\)|\[[^[\]]*\]/g,
    (code) => code[0] + '_'.repeat(code.length - 2) + code.at(-1),
  );
}

/** One spelling for what authors write in many: no emphasis, no shouting, and code in backticks. */
export function plainWording(sentence: string): string {
  const quoted = sentence
    .slice(0, MAX_LENGTH)
    .replace(/^\[([A-Z][^[\]]*)\]$/, '$1')
    .replace(/:\w+:(?=`)/g, '')
    .replace(/(?<![\w`])["'“<]([^\s"'“”<>`]{1,30}(?: [^\s"'“”<>`]{1,12}){0,3})["'”>](?![\w`])/g, '`$1`');
  return quoted
    .split(/(`[^`]*`)/)
    .map((part, index) => (index % 2 === 1 ? part : plainEnglish(part)))
    .join('')
    .replace(/(?<=[`)])(?:\*{1,3}|_{1,2})(?=[.,!]|$| )|(?<=^| )\*{1,3}(?=`)/g, '')
    .trim();
}

const plainEnglish = (text: string): string =>
  text
    .replace(/(?<=^|[ (])(?:\*{1,3}|_(?=[A-Za-z]+[ _]))(?=[A-Za-z])/g, '')
    .replace(/(?<=[A-Za-z.:!])(?:\*{1,3}|(?<!_\w{1,30})_)(?=$|[ .,:!)])/g, '')
    .replace(/\b[A-Z]{2,}(?:'[A-Z]+)?\b/g, (word) => word.toLowerCase())
    .replace(/\bbuilt[- ]?in(s?)\b|\bin-?built\b/gi, 'built-in$1')
    .replace(/\b(do|does|must|should|are|is)n'?t\b/gi, '$1 not')
    .replace(/\bcan(?:'?t| not)\b/gi, 'cannot')
    .replace(/\b(you)'re\b/gi, '$1 are');
