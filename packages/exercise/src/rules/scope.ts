import { type Definition, openOnes } from './outline.ts';
import { Parts } from './parts.ts';
import type { NameFinder, Place, PlacedSentence } from './places.ts';
import type { Claim } from './sentence-rules.ts';
import { QUESTION_HEADING } from './sentences.ts';
import { MAX_LENGTH, plainWording } from './wording.ts';

const WHOLE_FILE =
  /\b(?:in|for|on|throughout|of|to) (?:this|your|the(?! file| module)) (?:whole |entire )?(?:file|assignment|lab|homework|hw|project|module|problem set|pset|exam|quiz|course)\b|\b(?:in|for) (?:any|all|each|every|both|either)(?: of)?(?: the| these| your)? (?:function|question|problem|exercise|part|task)s?\b(?! below| that)|^(?:write|solve|implement|do) (?:all|each) of these\b/i;
const EACH_FUNCTION =
  /\b(?:each|every|all|both)(?: of)?(?: the| these| your)? (?:function|question|problem)s?\b(?! that| which| in part)|^(?:write|solve|implement|do) (?:all|each) of these\b/i;
const WORD = /`[^`]*`|[\w.]*\w\(?/g;
const JOINED = /^(?:\(?[\w, ]{0,30}\))?(?:, ?|,? (?:and|or) )$/;

export function nameFinder(outline: readonly Definition[]): NameFinder {
  const names = new Map<string, string>();
  for (const { name, methods } of openOnes(outline)) {
    for (const method of methods) names.set(method.name, method.name);
    for (const method of methods)
      if (method.isOpen) names.set(method.name.slice(name.length + 1), method.name);
  }
  for (const { name } of openOnes(outline)) names.set(name, name);
  return (whole) => {
    const text = whole.slice(0, MAX_LENGTH);
    const found: string[] = [];
    let end = 0;
    for (const { 0: word, index } of text.matchAll(WORD)) {
      const name = names.get(/^`?(?:def |class )?([\w.]*\w)/.exec(word)?.[1] ?? '');
      if (!name) continue;
      if (found.length > 0 && !JOINED.test(text.slice(end, index))) break;
      if (found.length === 0 && !isCode(word, text.slice(0, index), text.slice(index + word.length)))
        continue;
      found.push(name);
      end = index + word.length;
    }
    return found;
  };
}

/** A function may be named by an English word: "the length of" does not speak of `length`. */
const isCode = (word: string, before: string, after: string): boolean =>
  /[`_(.]|[a-z][A-Z\d]/.test(word) ||
  /\b(?:function|method|class|implement|complete|write) ['"]?$/i.test(before) ||
  /^['"]? (?:function|method|class)\b/.test(after) ||
  (/(?:^|[-:.)] |\b(?:in|for) )$/i.test(before) &&
    /^(?:$|[:,.]| \(| - | must| should| or | and )/.test(after));

const INSIDE =
  /\b(?:in|inside|within|for|implementing|implement|writing) (?:the |your )?(?:function |method |body of )?(?=(\S+)(.*))/gi;
const OPENING = /^(?:\w+[:,] |but )?(?:in|for|inside|within|throughout|when|while) .*?(?=,| you | do not)/i;
const COMPARISON = /\b(?:as|like|unlike|we|you) .*/;
const THIS_ONE = /\b(?:(?<!use |call )this|(?:in|inside|within) the) (?:function|method)\b/i;
const THIS_PART = /\bthis (?:function|method|class|question|problem|part|one)\b/i;
const THOSE_BELOW =
  /\b(?:in|for) (?:\w+ of |all )?the (?:(?:following|next)(?: \w+)? (?:function|question|problem|exercise|part)s|(?:function|question|problem)s (?:below|above))\b/i;
/** "For the header, do not…" and "In part 2, …" speak of something smaller than the place where they stand. */
const ADVERBIAL =
  /^(?:in|for|at|on|inside|within|before|after|first|then|next|finally|part|step)\b(?! (?:this|these|your|all|each|every|any|both|general|addition|particular|other words|order|full|practice|efficiency|now|the (?:following|function|method|solution|rest))\b)/i;
const DEFINES = /^(?:define|write|create|implement|modify|make)\b/i;

const NUMBERED =
  /\b(?:in|inside|within|for) ((?:part|question|problem|exercise|task) (?:[a-z]|\d+[a-z]?))\b/i;

/** Tells what a sentence binds, or one claim of it. */
export function scopeFinder(
  sentences: readonly PlacedSentence[],
  outline: readonly Definition[],
  namesIn: NameFinder,
): (sentence: PlacedSentence, claim?: Claim) => Place {
  const hasParts = hasSeveralParts(sentences.filter(({ place }) => place === 'file'));
  const open = openOnes(outline);
  const parts = new Parts(sentences, open);
  return ({ text, place, line, before, parents, isComment, isInCode }, claim) => {
    const words = plainWording(text);
    const lead = claim?.clause.lead ?? '';
    const isInside = typeof place !== 'string';
    // In "Count the lines in your file without loops", the place is that of the data.
    const [opening = ''] = OPENING.exec(words) ?? [];
    const where = isInside ? `${opening} | ${claim?.clause.object.replace(COMPARISON, '') ?? ''}` : words;
    const stated = [...where.matchAll(INSIDE)].find(({ 1: name }) => namesIn(`in ${name}`).length > 0);
    if (stated) return namesIn(`in ${stated[1]}${stated[2]}`);
    const label = NUMBERED.exec(`${opening} | ${claim?.clause.object ?? ''}`)?.[1];
    if (label && claim?.kind === 'forbid' && !isInside) return parts.labelled(label);
    // What the file must use is met by one use anywhere, which is less than "each function" asks.
    if (claim?.kind === 'require' && !isInside && open.length > 1 && EACH_FUNCTION.test(words))
      return open.map(({ name }) => name);
    if (WHOLE_FILE.test(where) && (claim?.kind !== 'require' || !isInside)) return 'file';
    if (isInside && /\bin this class\b/i.test(where)) return place.map((name) => name.replace(/\..*/, ''));
    const subjects =
      isComment && !isInCode && /^\S+ $/.test(lead) ? namesIn(`\`${lead.replaceAll('`', '')}\``) : [];
    if (subjects.length > 0) return subjects;
    const isBan = claim?.kind === 'forbid';
    // Imports stand at the top of a file, and so does the comment that bans more of them.
    const isOnImports =
      isBan && claim.rules.length > 0 && claim.rules.every((rule) => /^import(?: except|$)/.test(rule));
    if (isOnImports && isComment && !isInCode && before.length === 0 && !THIS_PART.test(words)) return 'file';
    if (
      isBan &&
      ADVERBIAL.test(lead) &&
      !/^(?:part|step) \w+[:.)] /i.test(lead) &&
      !(isInside && QUESTION_HEADING.test(lead.replace(/^\w+ /, '')))
    )
      return 'unknown';
    if (isInside) return THOSE_BELOW.test(words) ? 'unknown' : place;
    const context = [claim ? lead : words, ...before.toReversed(), ...parents.toReversed()];
    const naming = context.find((part) => namesIn(part).length > 0);
    if (naming) {
      if (place === 'file' && outline.length === 1 && !hasParts) return place;
      // "Write `b`, which calls `a`" is about one function, and "There are `a`, for this, and `b`" may not be.
      const mentioned = new Set(naming.split(' ').flatMap(namesIn));
      const isClear =
        mentioned.size <= namesIn(naming).length || /\b(?:write|implement|define|complete)\b/i.test(naming);
      return isClear ? namesIn(naming) : 'unknown';
    }
    if (place === 'unknown') return parts.under(line);
    if (THIS_ONE.test(words) && open.length > 0)
      return open.length === 1 ? open.map(({ name }) => name) : 'unknown';
    // Some part must use what is required of it, but what is forbidden in one part is free in the others.
    const isInPart = (part: string) => DEFINES.test(part) || (part.includes('`') && !readsAsRule(part));
    const steps = [lead, ...before.slice(0, 1), ...parents];
    return isBan && (parents.some((parent) => ADVERBIAL.test(parent)) || (hasParts && steps.some(isInPart)))
      ? 'unknown'
      : 'file';
  };
}

const readsAsRule = (text: string): boolean => /^(?:do not|don't|never|you) /i.test(text);

function hasSeveralParts(sentences: readonly PlacedSentence[]): boolean {
  const texts = sentences.filter(({ isComment }) => !isComment).map(({ text }) => text.slice(0, MAX_LENGTH));
  const answers = new Set(texts.flatMap((text) => text.match(/\bresult(?:_\w+|\d+)/g) ?? []));
  // Sentences about a plain `result` and the function that computes it describe one piece of work.
  const steps = texts.filter((text) => DEFINES.test(text) || /\b(?:store|put|save|assign)\b/i.test(text));
  return answers.size > 1 || steps.filter((text) => !/`result\b/.test(text)).length > 1;
}
