import type { Rule } from '@docgrade/contract';
import { BUILT_INS, KEYWORDS, STANDARD_MODULES, wordSet } from '../python/names.ts';
import type { GivenNames } from './given-names.ts';
import { parseRuleName } from './vocabulary.ts';

type Kind = Rule['kind'];

const SYNTAX_NOUN =
  /^(?:keyword|statement|instruction)s? | (?:statement|loop|expression|keyword|syntax|block|clause|operator|notation|instruction|construct|operation|formatting)s?$/;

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
  [/^(?:star|asterisk|starred)(?: unpacking)?$/, ['star']],
  [/^(?:walrus|:=|assignment expressions?)$/, ['walrus']],
  [/^f-?strings?$/, ['f-string']],
  [/^(?:imports?|modules?)$/, ['import'], 'forbid'],
];

const METHODS = wordSet(`
  append extend insert remove pop popitem clear copy count index sort reverse get keys values items update setdefault
  add discard union intersection difference symmetric_difference issubset issuperset isdisjoint
  join split rsplit splitlines strip lstrip rstrip replace removeprefix removesuffix startswith endswith find partition
  lower upper title capitalize casefold isdigit isnumeric isdecimal isalpha isspace encode decode zfill
  read readline readlines write writelines
`);

/** Without brackets, these are as likely a kind of value or an English word as a function. */
const PLAIN_WORDS = wordSet(`
  str int float bool complex bytes bytearray list tuple dict set frozenset object type id hash format dir all any next
  property classmethod staticmethod
`);

const THIRD_PARTY = wordSet('numpy pandas scipy matplotlib requests');
const USUAL_ALIASES: ReadonlyMap<string, string> = new Map([
  ['np', 'numpy'],
  ['pd', 'pandas'],
]);

const isModule = (name: string): boolean => STANDARD_MODULES.has(name) || THIRD_PARTY.has(name);

/** The rules that a noun phrase names, such as "built-in function `max()`". Empty when it names none for certain. */
export function readTerm(phrase: string, kind: Kind, given: GivenNames): readonly string[] {
  const core = phrase.replace(/^(?:(?:an?|the|any|other|only|python(?:'s)?|built-?in|standard) )+/i, '');
  const plain = core.replaceAll('`', '').toLowerCase();
  const isOwnName =
    /^`\w+`$/.test(core) &&
    !KEYWORDS.has(plain) &&
    (given.bound.has(core.slice(1, -1)) || /[A-Z]|^`index`$/.test(core));
  for (const spelling of isOwnName ? [] : [plain, plain.replace(SYNTAX_NOUN, '')]) {
    const construct = CONSTRUCTS.find(([pattern]) => pattern.test(spelling));
    if (construct) return (construct[2] ?? kind) === kind ? construct[1] : [];
  }
  const [, before, name, after] =
    /^(?:(function|method|module|library|package|decorator)s? )?(`[^`]+`|\S+)(?: (?:built-?in )?(function|method|module|library|package|decorator|built-?in)s?)?$/i.exec(
      core,
    ) ?? [];
  const noun = (before ?? after ?? (/built-?in/i.test(phrase) ? 'function' : ''))
    .toLowerCase()
    .replace(/built-?in/, 'function');
  const rule = name ? parseRuleName(readName(name, noun, kind, given) ?? '') : null;
  return rule ? [rule] : [];
}

function readName(written: string, noun: string, kind: Kind, { bound, imported }: GivenNames): string | null {
  const [, sign = '', path = '', call] =
    /^(@|\.|import )?([a-z_][\w.]*)(\(.*\))?$/i.exec(written.replaceAll('`', '')) ?? [];
  const parts = path.split('.');
  const [owner = '', name = ''] = [parts[0], parts.at(-1)];
  const isMarked = written.startsWith('`') || call !== undefined || parts.length > 1;
  // With arguments it is one particular call, and a special method is there to be defined, not called.
  if (!name || name.startsWith('__') || (kind === 'forbid' && /\w/.test(call ?? ''))) return null;
  if (sign === 'import ' || /^(?:module|library|package)$/.test(noun))
    return isModule(owner) && !call ? `import ${path}` : null;
  if (sign === '@' || noun === 'decorator')
    return (isMarked || BUILT_INS.has(name)) && !bound.has(owner) ? `@${name}` : null;
  if (sign === '.') return call || noun === 'method' ? `.${name}()` : null;
  if (parts.length > 1) {
    if (!call && noun === '' && !(BUILT_INS.has(owner) && METHODS.has(name))) return null;
    const module = imported.get(owner) ?? USUAL_ALIASES.get(owner) ?? owner;
    // `datetime.now()` and `time.fromisoformat()` are methods of classes that share their module's name.
    const isFunction = isModule(module) && !bound.has(owner) && !/^(?:date)?time$/.test(owner);
    return isFunction ? `${[module, ...parts.slice(1)].join('.')}()` : bound.has(name) ? null : `.${name}()`;
  }
  if (
    bound.has(name) ||
    (!isMarked && noun === '' && !/^(?:enumerate|zip|sorted|reversed|isinstance|len|eval)$/.test(name))
  )
    return null;
  if (noun === 'method' && METHODS.has(name)) return `.${name}()`;
  if (name === 'input' || (name === 'format' && noun !== 'function'))
    return kind === 'forbid' && name === 'input' && call ? 'input()' : null;
  if (BUILT_INS.has(name)) return call || noun === 'function' || !PLAIN_WORDS.has(name) ? `${name}()` : null;
  if (imported.get(name)?.includes('.')) return call && name !== 'dataclass' ? `${name}()` : null;
  if (METHODS.has(name))
    return call || (kind === 'forbid' && /^(?:append|extend|join|split)$/.test(name)) ? `.${name}()` : null;
  return kind === 'forbid' &&
    !call &&
    noun === '' &&
    isModule(name) &&
    !/^(?:string|array|code|time|numbers|types|operator)$/.test(name)
    ? `import ${name}`
    : null;
}
