import type { Reading } from './bans.ts';
import type { Clause } from './clauses.ts';
import type { GivenNames } from './given-names.ts';
import { importsExcept, modulesIn } from './imports.ts';
import { readList, splitItems } from './list.ts';
import { readItems } from './terms.ts';
import { maskCode } from './wording.ts';

const DOUBT =
  /\b(?:if|unless|when|whenever|where|while|until|except|only|optional(?:ly)?|maybe|may|might|can|could|usual|normal(?:ly)?|needed|necessary|possible|like|such as|example|etc|alternatively|allowed|want|wish|or)\b/i;
/** "As a name" gives a word a role, and "to test it" is advice on checking the work. */
const NO_DEMAND =
  /^ (?:as |to (?:test|try|check|verify|see|debug) (?:it$|them$|your |the (?:result|solution|code)s?$))/;

/** Reads what follows "Use". */
export function readDemand({ object }: Clause, given: GivenNames): Reading {
  const { items, asides, exception, tail, hasChoice } = readList(object);
  const terms = readItems(items, 'require', given);
  const rules = [...new Set(terms.flatMap((term) => term.rules))];
  const reading = { rules, isTechnical: terms.some((term) => term.isTechnical) };
  const isAll = terms.every((term) => term.rules.length > 0);
  if (
    rules.length === 0 ||
    /^(?:any )?other |^(?:the )?(?:class(?:es)?|index(?:es)?|indices) from /.test(object)
  )
    return { ...reading, rules: [], doubt: 'unknown' };
  if (hasChoice && items.length > 1 && !(isAll && rules.length === 1)) return { ...reading, doubt: 'choice' };
  const remarks = [
    tail.replace(/(?:;| [-–—] |^,? or (?:else )?(?:you|your|the tests) ).*|^ only$/, ''),
    ...asides.filter((aside) => !namesOnly(aside, given)),
  ];
  if (exception !== null || /\betc\b/.test(object) || remarks.some((words) => DOUBT.test(maskCode(words))))
    return { ...reading, doubt: 'conditional' };
  if (NO_DEMAND.test(tail)) return { ...reading, doubt: 'advice' };
  const lastKnown = terms.findLastIndex((term) => term.rules.length > 0);
  const isMuddled = items.some(
    (item, at) => at < lastKnown && item.includes(' ') && !terms[at]?.rules.length,
  );
  return { ...reading, doubt: isMuddled ? 'wording' : isAll ? undefined : 'partly' };
}

const namesOnly = (text: string, given: GivenNames): boolean =>
  readItems(splitItems(text), 'require', given).every(({ rules }) => rules.length > 0);

/** "Use only X" demands no X. All that it surely bans is other modules, when X is a module. */
export function readOnly({ verb, object }: Clause, given: GivenNames): Reading {
  const modules =
    verb === 'import' || /\b(?:module|librar|package|import)/i.test(object) ? modulesIn(object) : null;
  const isAboutImports =
    verb === 'import' || modules?.length || /^(?:the )?(?:\w+ )?(?:modules|libraries|imports)\b/.test(object);
  const rule = modules && isAboutImports && importsExcept(modules, given);
  return rule ? { rules: [rule], isTechnical: true } : { rules: [], doubt: 'only', isTechnical: true };
}

/** Every construct that the words after "You may use" name, however loosely. */
export function readMentions(object: string, given: GivenNames): string[] {
  const phrases = object
    .replace(/[.!]$/, '')
    .split(/,? (?:and|or|to|for|in|with|if) (?!loop|statement)|[,;] /)
    .flatMap((phrase) => [phrase, /^`[^`]+`/.exec(phrase)?.[0] ?? '', phrase.split(' ', 2).join(' ')]);
  return [...readList(object).items, ...phrases].flatMap((phrase) => {
    const [demanded] = readItems([phrase], 'require', given);
    return demanded?.rules.length ? demanded.rules : (readItems([phrase], 'forbid', given)[0]?.rules ?? []);
  });
}
