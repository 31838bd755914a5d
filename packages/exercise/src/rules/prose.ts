import { type Rule, ruleLine } from '@docgrade/contract';
import type { FoundRules } from './cell.ts';
import { maskCode, readObject } from './clauses.ts';
import { contradictionTest } from './contradictions.ts';
import { type GivenNames, readGivenNames } from './given-names.ts';
import { readOutline } from './outline.ts';
import { type PlacedSentence, placeSentences } from './places.ts';
import { nameFinder, scopeOf } from './scope.ts';
import type { Sentence } from './sentences.ts';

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

/** Reads the rules that a file states in English. What is in any doubt is listed as not enforced. */
export function readProseRules(starter: string, hints: readonly string[]): FoundRules {
  const given = readGivenNames(starter);
  const outline = readOutline(starter);
  const namesIn = nameFinder(outline);
  const sentences = placeSentences(starter, outline, namesIn)
    .filter(
      ({ cell, parents }) =>
        ![cell, ...parents].some((title) => /^(?:licen[cs]e|hints?|tips?)\b/i.test(title)),
    )
    .map(underItsVerb);
  const texts = sentences.map(({ text }) => text.slice(0, MAX_LENGTH));
  const hasParts = hasSeveralParts(texts);
  const readings = sentences.map((sentence) => {
    const place = scopeOf(sentence, sentence.text.slice(0, MAX_LENGTH), namesIn, outline.length <= 1);
    const { rules, isComplete } = readSentence(sentence, hasParts && place === 'file', given);
    const scopes = place === 'file' ? [null] : place === 'unknown' ? [] : place;
    return {
      source: sentence.text,
      isComplete,
      rules: scopes.flatMap((scope) => rules.map((rule) => ({ ...rule, scope }))),
    };
  });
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
    const sound = read.filter((rule) => rule.scope !== null || !isContradicted(rule));
    for (const rule of sound) if (!rules.has(ruleLine(rule))) rules.set(ruleLine(rule), rule);
    const isWhole = isComplete && sound.length > 0 && sound.length === read.length;
    if (!isWhole && !source.endsWith(' use:') && RULE_LIKE.test(maskCode(source))) unenforced.add(source);
  }
  return { rules: [...rules.values()], unenforced: [...unenforced], warnings: [] };
}

/** An item of the list under "Do not use:" is read as a sentence that begins so. */
function underItsVerb(sentence: PlacedSentence): PlacedSentence {
  const { text, parents } = sentence;
  const isUnder = /(?:do not|don't|never|not allowed to) use(?: any of)?(?: the following| these)?:$/i.test(
    parents.at(-1) ?? '',
  );
  return isUnder
    ? {
        ...sentence,
        text: `Do not use ${text.replace(/[,;]$/, '').replaceAll('"', '`')}`,
        parents: parents.slice(0, -1),
      }
    : sentence;
}

function hasSeveralParts(sentences: readonly string[]): boolean {
  const answers = new Set(sentences.flatMap((text) => text.match(/\bresult(?:_\w+|\d+)/g) ?? []));
  // Sentences about a plain `result` and the function that computes it describe one piece of work.
  const steps = sentences.filter((text) => DEFINES.test(text) || /\b(?:store|put|save|assign)\b/i.test(text));
  return answers.size > 1 || steps.filter((text) => !/`result\b/.test(text)).length > 1;
}

function readSentence({ text, parents, before }: Sentence, hasParts: boolean, given: GivenNames): Reading {
  const reading: Reading = { rules: [], isComplete: true };
  if (text.length > MAX_LENGTH || text.endsWith('?')) return reading;
  if (/^no (?:additional|other) imports/i.test(text))
    return {
      rules: [{ kind: 'forbid', rule: 'import', source: text, origin: 'prose', scope: null }],
      isComplete: true,
    };
  const masked = maskCode(text);
  const triggers = [...masked.matchAll(TRIGGER)];
  const lead = masked.slice(0, triggers[0]?.index).trim();
  const context = [
    ...[...parents, ...before.slice(0, 1)].map((parent) => maskCode(parent.slice(0, MAX_LENGTH))),
    lead,
  ].filter((part) => part !== '' && !NEUTRAL.test(part));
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
