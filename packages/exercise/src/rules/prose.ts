import type { Rule } from '@docgrade/contract';
import type { FoundRules } from './cell.ts';
import { maskCode, readObject } from './clauses.ts';
import { contradictionTest } from './contradictions.ts';
import { type GivenNames, readGivenNames } from './given-names.ts';
import { readSentences, type Sentence } from './sentences.ts';

/** No rule is longer, and the bound keeps the patterns quick on any input. */
const MAX_LENGTH = 400;

const FORBID =
  /(?:you )?(?:do not|don'?t|never|cannot|can't|can not|must not|mustn't|may not|should not|shouldn't|are not allowed to) (?<verb>use|call|import)|without using|without the use of/;
const REQUIRE = /(?<=^|, |; |: |- |\b(?:and|but|please|then) )(?:you (?:must|have to) |must )?use/;
const TRIGGER = new RegExp(`\\b(?:(?<forbid>${FORBID.source})|${REQUIRE.source}):? `, 'gi');
const RULE_LIKE =
  /^(?:please )?(?:do not|don'?t|never|avoid|use|using)\b|(?:\bnot|n't|\bnever|\bmust|\bto|,) use\b|\bwithout using\b|\bnot allowed\b|\bforbidden\b/i;

/** A heading under which a sentence means what it would mean alone. */
const NEUTRAL =
  /^(?:please|note|important|remember|mind|(?:non[- ]?)?(?:functional |other |general )?(?:requirements?|rules|constraints|restrictions))[,:!]?$/i;
const TENTATIVE =
  /\b(?:if|unless|when|whenever|otherwise|optional(?:ly)?|bonus|extra|hints?|tips?|example|either|one of|alternative(?:ly)?|option|version|try|can|could|may|might|should|consider|assume|users?|will|tests?)\b/i;
const ADVERBIAL =
  /^(?:in|for|to|at|on|inside|within|while|before|after|first|then|next|now|finally|part|step)\b/i;
const DEFINES = /^(?:define|write|create|implement|modify|make)\b/i;

interface Reading {
  rules: Rule[];
  isComplete: boolean;
}

/** Reads the rules that a task states in English. What is in any doubt is listed as not enforced. */
export function readProseRules(task: string, hints: readonly string[], starter: string): FoundRules {
  const given = readGivenNames(starter);
  const sentences = readSentences(task).map(underItsVerb);
  const texts = sentences.map(({ text }) => text.slice(0, MAX_LENGTH));
  const hasParts = hasSeveralParts(texts);
  const readings = sentences.map((sentence) => ({
    source: sentence.text,
    ...readSentence(sentence, hasParts, given),
  }));
  const stated = readings.flatMap(({ rules }) => rules);
  const isContradicted = contradictionTest(
    stated,
    texts,
    hints.map((hint) => hint.slice(0, MAX_LENGTH)),
    given,
  );
  const rules = new Map<string, Rule>();
  const unenforced = new Set<string>();
  for (const { source, rules: read, isComplete } of readings) {
    const sound = read.filter((rule) => !isContradicted(rule));
    for (const rule of sound) if (!rules.has(rule.rule)) rules.set(rule.rule, rule);
    const isWhole = isComplete && sound.length > 0 && sound.length === read.length;
    if (!isWhole && !source.endsWith(' use:') && RULE_LIKE.test(maskCode(source))) unenforced.add(source);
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

function hasSeveralParts(sentences: readonly string[]): boolean {
  const answers = new Set(sentences.flatMap((text) => text.match(/\bresult(?:_\w+|\d+)/g) ?? []));
  // Sentences about a plain `result` and the function that computes it describe one piece of work.
  const steps = sentences.filter((text) => DEFINES.test(text) || /\b(?:store|put|save|assign)\b/i.test(text));
  return answers.size > 1 || steps.filter((text) => !/`result\b/.test(text)).length > 1;
}

function readSentence({ text, parents }: Sentence, hasParts: boolean, given: GivenNames): Reading {
  const reading: Reading = { rules: [], isComplete: true };
  if (text.length > MAX_LENGTH || text.endsWith('?')) return reading;
  const masked = maskCode(text);
  const triggers = [...masked.matchAll(TRIGGER)];
  const lead = masked.slice(0, triggers[0]?.index).trim();
  const context = [...parents.map((parent) => maskCode(parent.slice(0, MAX_LENGTH))), lead].filter(
    (part) => part !== '' && !NEUTRAL.test(part),
  );
  if (context.some((part) => TENTATIVE.test(part))) return reading;
  // Some part must use what is required of it, but what is forbidden in one part is free in the others.
  const isScoped = context.some(
    (part) => ADVERBIAL.test(part) || (hasParts && (part.includes('`') || DEFINES.test(part))),
  );
  for (const [index, trigger] of triggers.entries()) {
    const kind = trigger.groups?.forbid ? 'forbid' : 'require';
    const clause = text
      .slice(trigger.index + trigger[0].length, triggers[index + 1]?.index)
      .replace(/[,;]? (?:(?:and|but|-) )?$/, '');
    const { rules, isComplete } = readObject(
      trigger.groups?.verb === 'import' ? asModule(clause) : clause,
      kind,
      given,
    );
    const holds =
      kind === 'require' || !(isScoped || (hasParts && (index > 0 || /^without/i.test(trigger[0]))));
    if (holds)
      for (const rule of rules)
        reading.rules.push({ kind, rule, source: text, origin: 'prose', scope: null });
    reading.isComplete &&= holds && isComplete;
  }
  return reading;
}

const asModule = (object: string): string =>
  /^anything\.?$/.test(object) ? 'import' : object.replace(/^(`?[\w.]*\w`?)\.?$/, '$1 module');
