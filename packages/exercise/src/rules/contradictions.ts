import type { Rule } from '@docgrade/contract';
import { wordSet } from '../python/names.ts';
import { maskCode, readObject } from './clauses.ts';
import type { GivenNames } from './given-names.ts';

const NEGATED = /(?:not|n'?t|never|without|without the|allowed to|avoid|instead of) $/i;
const OTHER_WAYS =
  /\b(?:alternatively|(?:can|could|may) also use|(?:can|could|may) use .{1,60} instead|any (?:other )?(?:way|method) you)\b|^or\b/i;
const DEFINITION =
  /^(?:define|write|create|implement|add|override|overwrite)\b.{0,30}?\b(?:function|method|class|decorator)s? `\.?(\w+)/i;
/** The answer is then text in another language, which has a `max()` and a `with` of its own. */
const ASKS_FOR_SQL = /\b(?:write|define|create|modify)\b.{0,40}\b(?:sql|query)\b/i;
const SQL_WORDS = wordSet(
  'min max sum count abs round lower upper replace join insert update union values with if',
);

/** What cannot be written once the construct is forbidden. */
const FAMILIES: ReadonlyMap<string, readonly string[]> = new Map([
  ['for', ['comprehension']],
  ['control-flow', ['if', 'for', 'while', 'try', 'match', 'comprehension']],
  ['getitem', ['slice']],
  ['def', ['recursion', 'yield', 'await']],
  ['class', ['inheritance']],
]);

/** Tells whether a rule that one sentence states is taken back by another, or by a hint. */
export function contradictionTest(
  stated: readonly Rule[],
  sentences: readonly string[],
  hints: readonly string[],
  given: GivenNames,
): (rule: Rule) => boolean {
  const forbidden = new Set(stated.filter(({ kind }) => kind === 'forbid').map(({ rule }) => rule));
  const invited = new Set([
    ...[...sentences, ...hints].flatMap((text) => invitedBy(text, given)),
    ...hints.flatMap((hint) => readObject(hint, 'require', given).rules),
  ]);
  const invitesImport = [...invited].some((rule) => /^import |\w\.\w/.test(rule));
  const offersOtherWays = sentences.some((text) => OTHER_WAYS.test(maskCode(text)));
  // "Use `clone()`" of a method that the student is to write says what the tests will do.
  const defined = new Set(sentences.map((text) => DEFINITION.exec(text)?.[1]));
  const isSql =
    sentences.some((text) => ASKS_FOR_SQL.test(text)) ||
    [...given.bound].some((name) => /^(?:SQL|QUERY)/.test(name));
  return ({ kind, rule }) => {
    if (kind === 'require' && isSql && SQL_WORDS.has(/^\.?(\w+)(?:\(\))?$/.exec(rule)?.[1] ?? ''))
      return true;
    if (kind === 'require')
      return offersOtherWays || forbidden.has(rule) || defined.has(/(\w+)\(\)$/.exec(rule)?.[1] ?? '');
    return (
      [rule, ...(FAMILIES.get(rule) ?? [])].some((member) => invited.has(member)) ||
      (rule === 'import' && invitesImport)
    );
  };
}

/** Every construct that a sentence asks for or allows, however loosely. */
function invitedBy(text: string, given: GivenNames): string[] {
  const masked = maskCode(text);
  const uses = [...masked.matchAll(/\b(?:use|using)\b:? /gi)];
  const invited = uses.flatMap(({ index, 0: verb }, order) => {
    if (NEGATED.test(masked.slice(0, index))) return [];
    return text
      .slice(index + verb.length, uses[order + 1]?.index)
      .replace(/ (?:instead of|rather than|not|without) .*/, '')
      .split(/,? (?:and|or|to|for|in|with|if) |[,;] /)
      .flatMap((phrase) => [phrase, /^`[^`]+`/.exec(phrase)?.[0] ?? '', phrase.split(' ', 2).join(' ')])
      .flatMap((phrase) => readObject(phrase, 'require', given).rules);
  });
  const namesComprehension =
    /comprehension|generator expression/i.test(text) && !/\b(?:not?|never|without)\b|n't/i.test(masked);
  return namesComprehension ? [...invited, 'comprehension'] : invited;
}
