import { OPERATORS, type Rule } from '@docgrade/contract';
import { KEYWORDS } from '../python/names.ts';
import { EVERYDAY, TECHNICAL } from './constructs.ts';
import type { GivenNames } from './given-names.ts';
import { type Noun, readNamedTerm } from './named-terms.ts';
import { parseRuleName } from './vocabulary.ts';

type Kind = Rule['kind'];

export interface Term {
  /** Empty when the phrase names none for certain. */
  rules: readonly string[];
  /** Whether it can only mean Python, whatever the verb. */
  isTechnical: boolean;
}

const NONE: Term = { rules: [], isTechnical: false };
const DETERMINERS =
  /^(?:(?:(?:any|all|either|one|kinds?|types?|forms?|sort) of|an? single|an?|the|any|no|either|other|additional|extra|more|further|new|python(?:'s|3)?|built-in|standard|normal|your own) )+/i;
const SYNTAX_NOUN =
  /^(?:keyword|statement|instruction|loop|operator)s? |[- ](?:statement|loop|expression|keyword|syntax|block|clause|operator|notation|instruction|construct|operation|formatting|structure|data structure|type|command|condition|shortcut|trick)s?$/;
const NOUN = '(function|method|module|library|libraries|package|decorator|built-in)s?';
const NAMED = new RegExp(
  `^(?:(?:(?:list|string|str|dict|dictionary|set)(?:'s)? (?=\\S+ method|method|\\S+\\(\\)))?(?:${NOUN} )?)(\`[^\`]+\`|\\S+)(?: (?:built-in|python|list|string|str|module|library))*?(?: ${NOUN})?$`,
  'i',
);

/** The rules that a noun phrase names, such as "built-in function `max()`". */
export function readTerm(phrase: string, kind: Kind, given: GivenNames): Term {
  const core = phrase.replace(DETERMINERS, '');
  const isBuiltIn = /built-in|python's/i.test(phrase);
  const construct = readConstruct(core, kind, given);
  if (construct) return { ...construct, isTechnical: construct.isTechnical || isBuiltIn };
  if (kind === 'forbid' && isBuiltIn && /^sorts?(?: function)?$/i.test(core))
    return { rules: ['sorted()', '.sort()'], isTechnical: true };
  const [, before, name, after] = NAMED.exec(core) ?? [];
  const noun = nounOf(before ?? after ?? (isBuiltIn ? 'function' : ''));
  // "The sum" and "the sorted list" are values.
  const isValue = /^the [a-z]+$/i.test(phrase) || (noun === '' && / (?:list|string|str)$/.test(core));
  const rule = name && !isValue ? parseRuleName(readNamedTerm(name, noun, kind, given) ?? '') : null;
  if (!rule) return NONE;
  const isTechnical =
    noun !== '' ||
    /[`(.]/.test(core) ||
    /^(?:import (?:numpy|pandas|scipy|heapq|\w+tools|bisect|csv|json)|sorted|eval|len|enumerate|isinstance|zip)/.test(
      rule,
    );
  return { rules: [rule], isTechnical };
}

function readConstruct(core: string, kind: Kind, given: GivenNames): Term | null {
  const plain = core.replaceAll('`', '').toLowerCase();
  const isOwnName =
    /^`\w+`$/.test(core) &&
    !KEYWORDS.has(plain) &&
    (given.bound.has(core.slice(1, -1)) || /[A-Z]|^`index`$/.test(core));
  const mayBeRegex = plain === 'match' && [...given.imported.values()].some((path) => /^re\b/.test(path));
  if (isOwnName || mayBeRegex) return null;
  if (kind === 'forbid' && /^(?:conditional|if[-/ ]else) expressions?$/.test(plain))
    return { rules: ['if-expression'], isTechnical: true };
  const bare = plain.replace(SYNTAX_NOUN, '');
  // "Set operations" are not sets, and "boolean expressions" are more than the operators.
  const isOfType =
    /^(?:list|dict|dictionary|set|tuple)s?$/.test(bare) && !/^\w+(?: data structures?| type)?$/.test(plain);
  if (isOfType || (/^(?:boolean|logical)$/.test(bare) && !plain.includes('operator'))) return NONE;
  if (OPERATORS.has(bare)) {
    // `*`, `-` and `/` also unpack, and stand in text.
    const isSure = bare !== plain || /^(?:\/\/|[-+*/%]=)$/.test(bare);
    const isEnglish = /^(?:and|or|not)$/i.test(core);
    return (kind === 'forbid' && !isEnglish) || isSure ? { rules: [bare], isTechnical: isSure } : NONE;
  }
  let isKnown = false;
  for (const spelling of [plain, bare]) {
    for (const table of [TECHNICAL, EVERYDAY]) {
      const matches = table.filter(([pattern]) => pattern.test(spelling));
      const rules = matches.find(([, , only = kind]) => only === kind)?.[1].split(/(?<!import) /);
      const isMarked = spelling !== plain || (core.startsWith('`') && KEYWORDS.has(plain));
      if (rules) return { rules, isTechnical: table === TECHNICAL || isMarked };
      isKnown ||= matches.length > 0;
    }
  }
  return isKnown ? NONE : null;
}

function nounOf(written: string): Noun {
  const word = written.toLowerCase();
  if (word === '' || word === 'method' || word === 'decorator') return word;
  return word === 'function' || word.startsWith('built') ? 'function' : 'module';
}

/** The terms of a list, whose items may share words: "the `a` and `b` methods", "set or dict comprehensions". */
export function readItems(items: readonly string[], kind: Kind, given: GivenNames, said = ''): Term[] {
  const joined = items.join(', ');
  const shared = /(?:^| )((?:function|method|module|decorator)s)(?:$| [`\w.]+\(| `)/.exec(joined)?.[1];
  const head = / (comprehensions?|methods|operators|operations)$/.exec(items.at(-1) ?? '')?.[1];
  const read = (phrase: string) => readTerm(phrase, kind, given);
  let isQualified = false;
  return items.map((item, index) => {
    const isWord = !item.replace(DETERMINERS, '').includes(' ');
    const isType = /(?:^| )`?(?:list|dict|dictionary|set|string|str)`?$/.test(item) && isWord;
    const isKeyword = KEYWORDS.has(item.replaceAll('`', ''));
    const phrases =
      isType && head
        ? [`${item} ${head}`]
        : [...(isWord && !isKeyword && (said || shared) ? [`${item} ${said || shared}`] : []), item];
    const term = phrases.map(read).find(({ rules }) => rules.length > 0) ?? NONE;
    // In "nested `for` or `while`" and "negative indexes or slices", the first word may be meant for both.
    if (isQualified && isWord && !/\(|^imports$/.test(item)) return NONE;
    // "Other string methods" leaves some allowed, unless the list has just named those.
    if (
      index === 0 &&
      /\b(?:other|additional|more|further|extra) /i.test(item) &&
      !/^(?:import|def|class)$/.test(term.rules[0] ?? '')
    )
      return NONE;
    const bare = item.replace(DETERMINERS, '');
    isQualified =
      /^nested `?(?:for|while|if)`?$/.test(bare) ||
      (term.rules.length === 0 &&
        /^(?:nested|negative|multiple|external|third.party|infinite|unnecessary) /i.test(bare));
    // In "if/else" and "try/except", the clause belongs to the statement.
    const isClause =
      /^`?(?:else|elif|finally|case)`?(?: \w+)?$/.test(item) && /\b(?:if|try|match)\b/.test(joined);
    return isClause ? read(/\b(?:if|try|match)\b/.exec(joined)?.[0] ?? '') : term;
  });
}
