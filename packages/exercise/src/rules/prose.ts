import type { Rule } from '@docgrade/contract';
import type { FoundRules } from './cell.ts';
import { maskCode, readObject } from './clauses.ts';
import { type GivenNames, readGivenNames } from './given-names.ts';
import { readSentences, type Sentence } from './sentences.ts';

const MAX_SENTENCE_LENGTH = 400;

const FORBID =
  /(?:you )?(?:do not|don'?t|never|cannot|can't|can not|must not|mustn't|may not|should not|shouldn't|are not allowed to) (?<verb>use|call|import)|without using|without the use of/;
const REQUIRE = /(?<=^|, |; |: |- |\b(?:and|but|please|then) )(?:you (?:must|have to) |must )?use/;
const TRIGGER = new RegExp(`\\b(?:(?<forbid>${FORBID.source})|${REQUIRE.source}):? `, 'gi');
const RULE_LIKE =
  /^(?:please )?(?:do not|don'?t|never|avoid|use|using)\b|\b(?:not|n't|never|must|to) use\b|\bwithout using\b|\bnot allowed\b|\bforbidden\b/i;

/** A heading under which a sentence means what it would mean alone. */
const NEUTRAL =
  /^(?:please|note|important|remember|mind|(?:[\w-]+ )?(?:requirements?|rules|constraints|restrictions))[,:!]?$/i;
const TENTATIVE =
  /\b(?:if|unless|when|whenever|otherwise|optional(?:ly)?|bonus|extra|hints?|tips?|example|either|one of|alternative(?:ly)?|try|can|could|may|might|consider|users?|will)\b/i;
const ADVERBIAL = /^(?:in|for|to|at|on|inside|within|while|before|after|first|then|next|now|finally)\b/i;
const DEFINES = /^(?:define|write|create|implement|modify|make)\b/i;

/** The rules that forbidding one of these would make it impossible to follow. */
const FAMILIES: ReadonlyMap<string, readonly string[]> = new Map([
  ['for', ['comprehension']],
  ['control-flow', ['if', 'for', 'while', 'try', 'match', 'comprehension']],
  ['getitem', ['slice']],
  ['def', ['recursion', 'yield', 'await']],
  ['class', ['inheritance']],
]);

/** Reads the rules that a task states in English. What is in any doubt is listed as not enforced. */
export function readProseRules(task: string, starter: string): FoundRules {
  const given = readGivenNames(starter);
  const sentences = readSentences(task).map(underItsVerb);
  const hasParts = hasSeveralParts(sentences);
  const readings = sentences.map((sentence) => ({
    source: sentence.text,
    ...readSentence(sentence, hasParts, given),
  }));
  const invited = new Set(sentences.flatMap(({ text }) => invitedBy(text, given)));
  const forbidden = new Set(
    readings.flatMap(({ rules }) => rules.filter(({ kind }) => kind === 'forbid').map(({ rule }) => rule)),
  );
  const invitesImport = [...invited].some((rule) => /^import |\w\.\w/.test(rule));
  const isContradicted = ({ kind, rule }: Rule) =>
    kind === 'require'
      ? forbidden.has(rule)
      : [rule, ...(FAMILIES.get(rule) ?? [])].some((member) => invited.has(member)) ||
        (rule === 'import' && invitesImport);
  const rules = new Map<string, Rule>();
  const unenforced = new Set<string>();
  for (const reading of readings) {
    const sound = reading.rules.filter((rule) => !isContradicted(rule));
    for (const rule of sound) if (!rules.has(rule.rule)) rules.set(rule.rule, rule);
    const isWhole = reading.isComplete && sound.length > 0 && sound.length === reading.rules.length;
    if (!isWhole && !reading.source.endsWith(' use:') && RULE_LIKE.test(maskCode(reading.source)))
      unenforced.add(reading.source);
  }
  return { rules: [...rules.values()], unenforced: [...unenforced], warnings: [] };
}

/** An item of the list under "Do not use:" is read as a sentence that begins so. */
function underItsVerb({ text, parents }: Sentence): Sentence {
  const lead = /^((?:do not|don't|never) use)(?: any of)?(?: the following| these)?:$/i.exec(
    parents.at(-1) ?? '',
  )?.[1];
  return lead
    ? { text: `${lead} ${text.replace(/[,;]$/, '')}`, parents: parents.slice(0, -1) }
    : { text, parents };
}

function hasSeveralParts(sentences: readonly Sentence[]): boolean {
  const answers = new Set(
    sentences.flatMap(({ text }) => text.match(/\bresult\w*/g) ?? []).filter((word) => /_|\d/.test(word)),
  );
  return (
    answers.size > 1 ||
    sentences.filter(({ text }) => DEFINES.test(text) && !/`result\b/.test(text)).length > 1
  );
}

function readSentence(
  { text, parents }: Sentence,
  hasParts: boolean,
  given: GivenNames,
): { rules: Rule[]; isComplete: boolean } {
  const reading = { rules: [] as Rule[], isComplete: true };
  if (text.length > MAX_SENTENCE_LENGTH) return reading;
  const masked = maskCode(text);
  const triggers = [...masked.matchAll(TRIGGER)];
  const lead = masked.slice(0, triggers[0]?.index).trim();
  const context = [...parents.map((parent) => maskCode(parent.slice(0, MAX_SENTENCE_LENGTH))), lead].filter(
    (part) => part !== '' && !NEUTRAL.test(part),
  );
  if (context.some((part) => TENTATIVE.test(part))) return reading;
  // Some part must use what is required of it, but what is forbidden in one part is free in the others.
  const isScoped = context.some((part) => hasParts || ADVERBIAL.test(part));
  for (const [index, trigger] of triggers.entries()) {
    const kind = trigger.groups?.forbid ? 'forbid' : 'require';
    const clause = text
      .slice(trigger.index + trigger[0].length, triggers[index + 1]?.index)
      .replace(/[,;]? (?:(?:and|but|-) )?$/, '');
    const object = trigger.groups?.verb === 'import' ? asModule(clause) : clause;
    const { rules, isComplete } = readObject(object, kind, given);
    const holds = kind === 'require' || !(isScoped || (index > 0 && hasParts));
    if (holds) for (const rule of rules) reading.rules.push({ kind, rule, source: text, origin: 'prose' });
    reading.isComplete &&= holds && isComplete;
  }
  return reading;
}

const asModule = (object: string): string =>
  /^(?:anything|any modules?)\.?$/.test(object) ? 'import' : object.replace(/^(`?[\w.]+`?)\.?$/, '$1 module');

/** Every construct that a sentence asks for or allows, however loosely. */
function invitedBy(text: string, given: GivenNames): string[] {
  if (text.length > MAX_SENTENCE_LENGTH) return [];
  const masked = maskCode(text);
  const uses = [...masked.matchAll(/\b(?:use|using)\b:? /gi)];
  return uses.flatMap(({ index, 0: verb }, order) => {
    if (/(?:not|n'?t|never|without|without the|allowed to|avoid|instead of) $/i.test(masked.slice(0, index)))
      return [];
    const object = text
      .slice(index + verb.length, uses[order + 1]?.index)
      .replace(/ (?:instead of|rather than|not|without) .*/, '');
    const phrases = object
      .split(/,? (?:and|or|to|for|in|with|if) |[,;] /)
      .flatMap((phrase) => [phrase, /^`[^`]+`/.exec(phrase)?.[0] ?? '', phrase.split(' ', 2).join(' ')]);
    return phrases.flatMap((phrase) => readObject(phrase, 'require', given).rules);
  });
}
