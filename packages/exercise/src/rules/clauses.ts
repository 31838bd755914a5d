import type { Rule } from '@docgrade/contract';
import type { GivenNames } from './given-names.ts';
import { readTerm } from './terms.ts';

export interface Reading {
  rules: string[];
  /** Whether all that the words ask for is in `rules`. */
  isComplete: boolean;
}

const NOTHING: Reading = { rules: [], isComplete: false };

const SEPARATOR = /,? (?:and\/or|and|or|nor) |, ?| ?\/ ?/g;
/** Where the list of constructs ends and its purpose or an explanation begins. */
const TAIL =
  / (?:to|for|in|on|with|from|so|as|inside|instead|rather|because|since|that|which|and then|-+|–|—) |[:;] |, (?:so|because|since|then|but|not|it|this|that|they|we|you) /g;
const EVERYWHERE =
  /^ (?:in (?:this|your|the) (?:whole )?(?:exercise|assignment|task|solution|code|program|file|answer)|for this (?:exercise|assignment|task))$/;
const EXPLANATION = /^,? (?:because|since|-+|–|—|it|this|that is|we|they) |^; /;
const DOUBT =
  /\b(?:if|unless|when|whenever|where|while|until|except|other than|apart|only|optional(?:ly)?|maybe|may|might|can|could|usual|normal(?:ly)?|needed|necessary|possible|like|such as|example|etc|or|either|alternatively|allowed|want|wish)\b|\b(?:e\.?g|i\.?e)\b/i;
const ILLUSTRATION = /,? \(?(?:i\.?e|e\.?g)\.?[:,]? `[^`]*`\)?$/;
/** "As a name" gives a word a role, and "to test it" is advice on checking the work. */
const NO_DEMAND =
  /^ (?:as |to (?:test|try|check|verify|see|debug) (?:it$|them$|your |the (?:result|solution|code)s?$))/;
const SCOPE =
  /\b(?:in|inside|within|outside|to|for|on|with|of|at|from|as|more|twice|again|together|here|yet)\b/i;

/** The same text with the inside of backticks and call brackets blanked, so that only the English is searched. */
export function maskCode(text: string): string {
  return text.replace(
    /`[^`]*`|(?<=\w)\([^()]*\)/g,
    (code) => code[0] + '_'.repeat(code.length - 2) + code.at(-1),
  );
}

/** Reads what follows "Use" or "Do not use": a list of constructs, and perhaps words on it. */
export function readObject(written: string, kind: Rule['kind'], given: GivenNames): Reading {
  const { text, asides } = takeAsides(
    written
      .replace(/^only (?!the .* module)/, kind === 'require' ? '' : '$&')
      .replace(/(?:,? etc)?[.!]?$/, '')
      .replace(ILLUSTRATION, '')
      .replace(/ (?:at all|anywhere|here|instead)$/, ''),
  );
  // Bare keywords double as English words: "for" opens a tail in "use zip for pairs", and not in "use for loops".
  const masked = maskCode(text).replace(
    /(?<=^|, | and | or | nor |\b(?:a|an|any|the) |\/)(?:for|with|if|while|except)\b/g,
    (word) => '_'.repeat(word.length),
  );
  const end = [...masked.matchAll(TAIL)][0]?.index ?? text.length;
  const tail = masked.slice(end);
  if (DOUBT.test(kind === 'require' ? masked : tail)) return NOTHING;
  if (kind === 'forbid' && tail !== '' && !EVERYWHERE.test(tail) && !EXPLANATION.test(tail)) return NOTHING;
  if (NO_DEMAND.test(tail)) return NOTHING;
  // "Other modules" leaves some allowed, and "classes from `DATA`" are values.
  if (/^(?:any )?other |^(?:the )?(?:class(?:es)?|index(?:es)?|indices) from /.test(masked)) return NOTHING;
  const phrases = splitList(text.slice(0, end), masked.slice(0, end));
  if (
    kind === 'require' &&
    phrases.length > 1 &&
    (masked.includes('/') || written.startsWith('only ')) &&
    !isOneConstruct(phrases, given)
  )
    return NOTHING;
  // The noun in "the `a` and `b` methods" or "methods `a` and `b`" belongs to each of them.
  const noun = /(?:^| )((?:function|method|module|decorator)s)(?:$| `)/.exec(masked.slice(0, end))?.[1];
  const terms = phrases.map((phrase) =>
    readTerm(noun && !phrase.includes(' ') && phrase !== noun ? `${phrase} ${noun}` : phrase, kind, given),
  );
  const rules = terms.flat();
  const unknown = phrases.filter((phrase, index) => terms[index]?.length === 0 && !isClauseOf(phrase, rules));
  const lastKnown = terms.findLastIndex((term) => term.length > 0);
  // "nested `for` or `while`", "`if` or `else` twice": words that are not understood may qualify the whole list.
  const isQualified = unknown.some(
    (phrase) =>
      phrase.includes(' ') &&
      (phrases.indexOf(phrase) < lastKnown ||
        (kind === 'forbid' &&
          (SCOPE.test(maskCode(phrase)) || DOUBT.test(maskCode(phrase)) || phrase.includes('`')))),
  );
  if (isQualified || asides.some((aside) => changesMeaning(aside, kind, given))) return NOTHING;
  return { rules, isComplete: unknown.length === 0 };
}

function takeAsides(written: string): { text: string; asides: string[] } {
  const asides: string[] = [];
  let text = '';
  let from = 0;
  for (const { index, 0: aside } of maskCode(written).matchAll(/ \([^()]*\)/g)) {
    text += written.slice(from, index);
    from = index + aside.length;
    asides.push(written.slice(index + 2, from - 1));
  }
  return { text: text + written.slice(from), asides };
}

/** "(`getitem`)" only names the construct again; "(optional)" and "(in `result_a`)" take the rule back. */
function changesMeaning(aside: string, kind: Rule['kind'], given: GivenNames): boolean {
  if (splitList(aside, maskCode(aside)).every((phrase) => readTerm(phrase, kind, given).length > 0))
    return false;
  return (
    DOUBT.test(maskCode(aside)) || (kind === 'forbid' && (SCOPE.test(maskCode(aside)) || aside.includes('`')))
  );
}

function splitList(text: string, masked: string): string[] {
  const phrases: string[] = [];
  let from = 0;
  for (const { index, 0: separator } of masked.matchAll(SEPARATOR)) {
    phrases.push(text.slice(from, index));
    from = index + separator.length;
  }
  return [...phrases, text.slice(from)]
    .map((phrase) => phrase.trim().replace(/^the /, ''))
    .filter((phrase) => phrase !== '');
}

const isClauseOf = (phrase: string, rules: readonly string[]): boolean =>
  /^`?(?:else|elif|finally|case)`?(?: \w+)?$/.test(phrase) &&
  rules.some((rule) => ['if', 'try', 'match'].includes(rule));

function isOneConstruct(phrases: readonly string[], given: GivenNames): boolean {
  const terms = phrases.map((phrase) => readTerm(phrase, 'require', given));
  const rules = terms.flat();
  return (
    new Set(rules).size === 1 &&
    phrases.every((phrase, index) => terms[index]?.length === 1 || isClauseOf(phrase, rules))
  );
}
