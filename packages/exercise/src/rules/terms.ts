import type { Rule } from '@docgrade/contract';
import { KEYWORDS } from '../python/names.ts';
import type { GivenNames } from './given-names.ts';
import { type Noun, readNamedTerm } from './named-terms.ts';
import { parseRuleName } from './vocabulary.ts';

type Kind = Rule['kind'];

const SYNTAX_NOUN =
  /^(?:keyword|statement|instruction|loop)s? | (?:statement|loop|expression|keyword|syntax|block|clause|operator|notation|instruction|construct|operation|formatting)s?$/;

/** Names of constructs. A name that covers only part of a rule's family can require the rule, but not forbid it. */
const CONSTRUCTS: readonly (readonly [pattern: RegExp, rules: readonly string[], only?: Kind])[] = [
  [/^(?:getitem|get item|index(?:es|ing)|indices|subscripts?)$/, ['getitem']],
  [/^(?:negative|positive) (?:index(?:es|ing)?|indices)$|^index$/, ['getitem'], 'require'],
  [/^(?:slices?|slicing|slice\(\))$/, ['slice']],
  [/^(?:ifs?|if[-/ .]+(?:elif[-/ .]+)?else|if[-/ .]+elif|conditionals?)$/, ['if']],
  [/^(?:elif|ternary|ternary if|inline if|one-?line if)$/, ['if'], 'require'],
  [/^(?:try|except|try[-/ .]+except|exception handling)$/, ['try']],
  [/^finally$/, ['try'], 'require'],
  [/^for(?:-loops?)?$/, ['for']],
  [/^nested for$/, ['for'], 'require'],
  [/^while(?:-loops?)?$/, ['while']],
  [/^while true$/, ['while'], 'require'],
  [/^loops?$/, ['for', 'while'], 'forbid'],
  [/^(?:match|match[-/ .]+case|structural pattern matching)$/, ['match']],
  [/^with$/, ['with']],
  [/^control[- ]?flow$/, ['control-flow'], 'forbid'],
  [/^(?:list )?comprehensions?$/, ['comprehension']],
  [
    /^(?:nested )?(?:list|dict|dictionary|set|generator) comprehensions?$|^generator expressions?$/,
    ['comprehension'],
    'require',
  ],
  [/^lambdas?(?: functions?)?$/, ['lambda']],
  [/^def$/, ['def']],
  [/^class(?:es)?$/, ['class']],
  [/^inheritance$/, ['inheritance']],
  [/^(?:single|multiple|multi-?level) inheritance$/, ['inheritance'], 'require'],
  [/^(?:recursion|recurrence)$/, ['recursion']],
  [/^yield$/, ['yield']],
  [/^yield from$/, ['yield'], 'require'],
  [/^await$/, ['await']],
  [/^global$/, ['global']],
  [/^(?:star|asterisk|starred)(?: \*)?(?: unpacking)?$/, ['star']],
  [/^assert$/, ['assert']],
  [/^raise$/, ['raise']],
  [/^break$/, ['break']],
  [/^continue$/, ['continue']],
  [/^dataclass$/, ['@dataclass']],
  [/^(?:walrus|:=|assignment expressions?)$/, ['walrus']],
  [/^f-?strings?$/, ['f-string']],
  [/^(?:imports?|modules?|librar(?:y|ies))$/, ['import'], 'forbid'],
];

const NOUN = '(function|method|module|library|package|decorator|built-?in)s?';
const NAMED = new RegExp(`^(?:${NOUN} )?(\`[^\`]+\`|\\S+)(?: (?:built-?in )?${NOUN})?$`, 'i');

/** The rules that a noun phrase names, such as "built-in function `max()`". Empty when it names none for certain. */
export function readTerm(phrase: string, kind: Kind, given: GivenNames): readonly string[] {
  const core = phrase.replace(/^(?:(?:an?|the|any|other|python(?:'s)?|built-?in|standard) )+/i, '');
  const plain = core.replaceAll('`', '').toLowerCase();
  const isOwnName =
    /^`\w+`$/.test(core) &&
    !KEYWORDS.has(plain) &&
    (given.bound.has(core.slice(1, -1)) || /[A-Z]|^`index`$/.test(core));
  const mayBeRegex = plain === 'match' && [...given.imported.values()].some((path) => /^re\b/.test(path));
  for (const spelling of isOwnName || mayBeRegex ? [] : [plain, plain.replace(SYNTAX_NOUN, '')]) {
    const construct = CONSTRUCTS.find(([pattern]) => pattern.test(spelling));
    if (construct) return (construct[2] ?? kind) === kind ? construct[1] : [];
  }
  const [, before, name, after] = NAMED.exec(core) ?? [];
  const noun = nounOf(before ?? after ?? /built-?in/i.exec(phrase)?.[0] ?? '');
  const rule = name ? parseRuleName(readNamedTerm(name, noun, kind, given) ?? '') : null;
  return rule ? [rule] : [];
}

function nounOf(written: string): Noun {
  const word = written.toLowerCase();
  if (word === '' || word === 'method' || word === 'decorator') return word;
  return word === 'function' || word.startsWith('built') ? 'function' : 'module';
}
