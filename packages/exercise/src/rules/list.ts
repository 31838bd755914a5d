import { maskCode } from './wording.ts';

/** The words after "Do not use", taken apart. */
export interface List {
  items: string[];
  /** What "such as", "e.g." or a colon adds. */
  examples: string[];
  /** What stands in brackets. */
  asides: string[];
  /** What "except" takes out. */
  exception: string | null;
  /** What follows the items: a place, a purpose, a limit or an explanation. It begins with a space or a mark. */
  tail: string;
  hasChoice: boolean;
}

const SEPARATOR =
  /,? (?:and\/or|and|or|nor|&) |, ?|(?<=[\w`)])(?<!\bthe|\buse) ?\/ ?(?=[\w`.])(?!or |and |operator)/gi;
const TAIL =
  / (?:to|for|in|on|at|with|from|of|so|as|by|inside|within|outside|throughout|anywhere|here|instead|rather|because|since|that|which|will|when|whenever|where|while|if|unless|until|twice|again|together|either(?=$|\.)|only|more than|yet|please|allowed|permitted|(?:may|can|should) be used|whatsoever|is|are|you|we|not|but|otherwise|and (?:then|also|should|must|make|return)|or (?:else )?(?:you|your|the tests)|-+|–|—)(?=$|[ ,.;!])|[;!]|\. |, (?:so|because|since|then|but|not|it|this|that|they|we|you|your|which|as|even|just|only|otherwise|use|please|the tests)\b/i;
const EXAMPLE =
  /,? (?:such as|like|including(?: but not limited to)?|namely|for (?:example|instance)|e\.?g\.?|i\.?e\.?)[:,]? |(?:^| ?): /i;
const EXCEPTION =
  /,? (?:except(?: for)?|other than|apart from|aside from|besides|beyond|outside of|with the exception of|but(?= [\w`]+$))(?= )/i;
const NOUN = '(?:loop|statement|operator|keyword|expression|block|clause|condition)s?\\b';
/** Bare keywords double as English words: "for" opens a tail in "use zip for pairs", and not in "use for loops". */
const KEYWORD = new RegExp(
  `(?<=^|[,:] | (?:and|or|nor|as|like|no) |\\b(?:an?|any|the|built-in|python's|nested|explicit|regular) |/)(?:(?:for|with|if|while|except|in|is|not)(?=$|[,/]| (?:and|or|nor|else|in this|in your|etc)\\b|[- ]${NOUN})|(?:and|or)(?= ${NOUN}))|(?<=try[ /-])except|(?<= )\\.\\.\\.|\\b(?:for|while|if)(?=[- ]${NOUN})(?<!\\w \\w+)|\\b(?:any|all|either|one|none|kinds?|types?|forms?|sort) of\\b(?= )|(?<=-)in\\b`,
  'gi',
);

const mask = (text: string): string => maskCode(text).replace(KEYWORD, (word) => '_'.repeat(word.length));

export function readList(written: string): List {
  const { text: whole, asides } = takeAsides(written.replace(/[.!,;:) ]+$/, closeBrackets(written)));
  const text = whole.replace(
    /,? ?(?:\betc\b\.?|\.\.\.$|\band so on|\b(?:or|and) (?:the like|(?:anything )?similar(?: \w+)?))/gi,
    '',
  );
  const masked = mask(text);
  const cuts = [TAIL, EXAMPLE, EXCEPTION].map((pattern) => pattern.exec(masked));
  const [, example, exception] = cuts;
  const end = Math.min(text.length, ...cuts.map((cut) => cut?.index ?? text.length));
  const after = (cut: RegExpExecArray) => text.slice(cut.index + cut[0].length).trim();
  const examples = example ? after(example).replace(EXCEPTION_ON, '') : '';
  const examplesEnd = TAIL.exec(mask(examples))?.index ?? examples.length;
  const tailEnd = Math.min(example?.index ?? text.length, exception?.index ?? text.length);
  return {
    items: splitItems(text.slice(0, end)),
    examples: splitItems(examples.slice(0, examplesEnd)),
    asides,
    exception: exception ? after(exception) : null,
    tail: text.slice(end, tailEnd) + examples.slice(examplesEnd),
    hasChoice: /\bor\b|\beither\b|\//i.test(masked),
  };
}

const EXCEPTION_ON = new RegExp(`${EXCEPTION.source}.*`, 'i');

/** Of the marks that end a sentence, keeps the brackets that it opened. */
const closeBrackets = (text: string) => (marks: string) => {
  const body = text.slice(0, text.length - marks.length);
  return ')'.repeat(Math.max(0, body.split('(').length - body.split(')').length));
};

export function splitItems(text: string): string[] {
  const items: string[] = [];
  let from = 0;
  for (const { index, 0: separator } of mask(text).matchAll(SEPARATOR)) {
    items.push(text.slice(from, index));
    from = index + separator.length;
  }
  return [...items, text.slice(from)].map((item) => item.trim()).filter((item) => item !== '');
}

/** A bracket that closes one opened before the clause ends the clause. */
function takeAsides(written: string): { text: string; asides: string[] } {
  const asides: string[] = [];
  let text = '';
  let from = 0;
  for (const { index, 0: aside } of maskCode(written).matchAll(/ \((?:[^()]|\([^()]*\))*\)?|\(_*\)|\)/g)) {
    if (aside.startsWith('(')) continue;
    text += written.slice(from, index);
    if (aside === ')') return { text, asides };
    from = index + aside.length;
    asides.push(written.slice(index + 2, aside.endsWith(')') ? from - 1 : from));
  }
  return { text: text + written.slice(from), asides };
}
