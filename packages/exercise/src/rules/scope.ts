import { type Definition, openOnes } from './outline.ts';
import type { NameFinder, Place, PlacedSentence } from './places.ts';

const WHOLE_FILE =
  /\b(?:in|for|on|throughout|of|to) (?:this|the|your) (?:whole |entire )?(?:file|assignment|lab|homework|hw|project|module|problem set|pset|exam|quiz|course|class(?= *[,.]))\b|\b(?:in|for) (?:any|all|each|every|both|either)(?: of)?(?: the| these| your)? (?:function|question|problem|exercise|part|task)s?\b(?! below| that)/i;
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
    const text = whole.slice(0, 400);
    const found: string[] = [];
    let end = 0;
    for (const { 0: word, index } of text.matchAll(WORD)) {
      const name = names.get(/^`?(?:def |class )?([\w.]*\w)/.exec(word)?.[1] ?? '');
      if (!name || !isCode(word, text.slice(0, index), text.slice(index + word.length))) continue;
      if (found.length > 0 && !JOINED.test(text.slice(end, index))) break;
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
  (/(?:^|[-:.)] |\b(?:in|for) )$/i.test(before) && /^(?:$|[:,.]| \(| - | must| should)/.test(after));

/**
 * What a rule binds.
 * @param words The sentence, apart from the constructs that it names.
 */
export function scopeOf(
  { place, before, parents }: PlacedSentence,
  words: string,
  namesIn: NameFinder,
  isSoleDefinition: boolean,
): Place {
  const inside =
    /\b(?:in|inside|within|for|implementing|writing) (?:the |your )?(?:function |method |body of )?(?=(.*))/gi;
  const stated = [...words.matchAll(inside)]
    .map(({ 1: rest = '' }) =>
      namesIn(`in ${rest.split(' ', 1)[0]}`).length > 0 ? namesIn(`in ${rest}`) : [],
    )
    .find((names) => names.length > 0);
  if (stated) return stated;
  if (WHOLE_FILE.test(words)) return 'file';
  if (typeof place !== 'string' || (place === 'file' && isSoleDefinition)) return place;
  const named = [words, ...before.toReversed(), ...parents.toReversed()].map(namesIn);
  return named.find((names) => names.length > 0) ?? place;
}
