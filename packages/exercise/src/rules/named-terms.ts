import type { Rule } from '@docgrade/contract';
import { BUILT_INS, STANDARD_MODULES, wordSet } from '../python/names.ts';
import type { GivenNames } from './given-names.ts';

export type Noun = 'function' | 'method' | 'module' | 'decorator' | '';

/** A name as a task writes it. */
interface Mention {
  parts: string[];
  name: string;
  /** What the task calls it, in words or by an `@`, a leading dot or `import`. */
  noun: Noun;
  isCall: boolean;
  /** Backticks, brackets or a dot show that it is code and not English. */
  isCode: boolean;
}

const METHODS = wordSet(`
  append extend insert remove pop popitem clear copy count index sort reverse get keys values items update setdefault
  add discard union intersection difference symmetric_difference issubset issuperset isdisjoint
  join split rsplit splitlines strip lstrip rstrip replace removeprefix removesuffix startswith endswith find partition
  rfind rindex center ljust rjust swapcase translate isupper islower isalnum
  lower upper title capitalize casefold isdigit isnumeric isdecimal isalpha isspace encode decode zfill format
  read readline readlines write writelines
`);

/** Unless called or named a function, these are as likely a kind of value or an English word. */
const PLAIN_WORDS = wordSet(`
  str int float bool complex bytes bytearray list tuple dict set frozenset object type id hash dir all any next input
  property classmethod staticmethod string array code time numbers types operator
`);

/** Words that name one thing in Python and nothing else in a task. */
const JARGON = wordSet('enumerate zip range sorted reversed isinstance len eval append extend numpy pandas');

/** Methods whose names are everyday nouns, unless they are written as code. */
const NOUNS = wordSet(
  'keys values items copy title lower upper get add update read write index difference center',
);
const LIBRARY_FUNCTIONS = wordSet(`
  Counter defaultdict deque OrderedDict reduce deepcopy sqrt factorial gcd log floor ceil permutations combinations
`);

const DECORATORS = wordSet('dataclass wraps abstractmethod cache lru_cache contextmanager setter deleter');
const CLOCK_FUNCTIONS = wordSet('sleep perf_counter monotonic process_time localtime gmtime mktime');
const THIRD_PARTY = wordSet(
  'numpy pandas scipy matplotlib requests sklearn sympy torch tensorflow keras networkx',
);
const ALIASES: ReadonlyMap<string, string> = new Map(Object.entries({ np: 'numpy', pd: 'pandas' }));
const SIGNS: ReadonlyMap<string, Noun> = new Map([
  ['@', 'decorator'],
  ['.', 'method'],
  ['import ', 'module'],
]);

/** No task means Python's module `this`. */
export const isModule = (name: string): boolean =>
  name !== 'this' && (STANDARD_MODULES.has(name) || THIRD_PARTY.has(name));

/** The rule for a function, method, module or decorator, or null when it is not certain which is meant. */
export function readNamedTerm(
  written: string,
  said: Noun,
  kind: Rule['kind'],
  given: GivenNames,
): string | null {
  const [, sign = '', path = '', call] =
    /^(@|\.|import )?([a-z_][\w.]*)(\(.*\))?$/i.exec(written.replaceAll('`', '')) ?? [];
  const parts = path.split('.');
  const name = parts.at(-1) ?? '';
  // A special method is there to be defined, not called, and several arguments make it one particular call.
  if (
    !name ||
    name.startsWith('__') ||
    (kind === 'forbid' && !/^(?:\((?:[a-z_]\w*|\.*)\))?$/.test(call ?? ''))
  )
    return null;
  const isCode = written.startsWith('`') || call !== undefined || sign !== '' || /[._]/.test(path);
  const mention = { parts, name, noun: SIGNS.get(sign) ?? said, isCall: call !== undefined, isCode };
  if (mention.noun === 'module') return isModule(parts[0] ?? '') && !call ? `import ${path}` : null;
  if (kind === 'require' && !isKnown(mention, given)) return null;
  if (mention.noun === 'decorator') return isCode || BUILT_INS.has(name) ? `@${name}` : null;
  if (sign === '.') return call || said === 'method' || METHODS.has(name) ? `.${name}()` : null;
  if (parts.length > 1) return readDotted(mention, kind, given);
  if (kind === 'forbid') return readBanned(mention, given);
  return given.bound.has(name) ? null : readRequired(mention, given);
}

/** Any other name may be a slip of the pen, or something that the student defines and only the tests use. */
function isKnown({ parts: [owner = ''], name }: Mention, { imported }: GivenNames): boolean {
  const isLibrary = isModule(owner) || ALIASES.has(owner) || imported.has(owner) || BUILT_INS.has(owner);
  return isLibrary || METHODS.has(name) || DECORATORS.has(name);
}

function readDotted(
  { parts, name, noun, isCall }: Mention,
  kind: Rule['kind'],
  { bound, imported }: GivenNames,
): string | null {
  const [owner = '', ...rest] = parts;
  if (BUILT_INS.has(owner) && METHODS.has(name)) return `.${name}()`;
  const module = imported.get(owner) ?? ALIASES.get(owner) ?? owner;
  const isNamed = kind === 'forbid' && (isModule(module) || METHODS.has(name));
  if (!isCall && noun === '' && !isNamed) return null;
  // `datetime.now()` and `time.fromisoformat()` are methods of classes that share their module's name.
  const isClass = /^(?:[A-Z]|(?:date)?time$|date$)/.test(parts.at(-2) ?? '') && !CLOCK_FUNCTIONS.has(name);
  if (module === 'string' && METHODS.has(name)) return `.${name}()`;
  if (!bound.has(owner) && isModule(module) && !isClass) return `${[module, ...rest].join('.')}()`;
  return bound.has(name) ? null : `.${name}()`;
}

function readRequired({ name, noun, isCall, isCode }: Mention, { imported }: GivenNames): string | null {
  if (!isCode && noun === '' && !JARGON.has(name)) return null;
  const isCallable = isCall || noun !== '';
  if (PLAIN_WORDS.has(name) && !isCallable) return null;
  if (METHODS.has(name) && noun === 'method') return `.${name}()`;
  // "`str` methods" are those of the type, and no call of it.
  if (noun === 'method' && !METHODS.has(name) && BUILT_INS.has(name)) return null;
  // The given code often does the reading of input, and `format()` is a built-in and a method both.
  if (name === 'input' || name === 'format') return null;
  if (BUILT_INS.has(name)) return `${name}()`;
  if (imported.get(name)?.includes('.')) return isCallable ? `${name}()` : null;
  return METHODS.has(name) && (isCall || JARGON.has(name)) ? `.${name}()` : null;
}

/** A ban on a name that no answer uses costs nothing, so it needs less proof than a requirement. */
function readBanned({ name, noun, isCall, isCode }: Mention, given: GivenNames): string | null {
  const isCallable = isCall || noun !== '';
  const isMarked = isCode || isCallable;
  const isMethod = METHODS.has(name) && (name !== 'format' || noun === 'method');
  if (given.bound.has(name) && !isCallable && !given.functions.has(name)) return null;
  if (isMethod) return given.methods.has(name) || (NOUNS.has(name) && !isMarked) ? null : `.${name}()`;
  // A function named like a built-in may have to call itself, and a short name may be an English word.
  if (given.functions.has(name))
    return (isMarked || name.length > 6) && noun !== 'method' && !BUILT_INS.has(name) ? `${name}()` : null;
  if (BUILT_INS.has(name)) {
    const isType = noun === 'method' && !isCall && PLAIN_WORDS.has(name);
    return isType || (PLAIN_WORDS.has(name) && !isMarked && name !== 'str' && name !== 'int')
      ? null
      : `${name}()`;
  }
  const module = ALIASES.get(name) ?? (isCode ? name : name.toLowerCase());
  if (!isCall && isModule(module) && (isCode || !PLAIN_WORDS.has(module))) return `import ${module}`;
  if (LIBRARY_FUNCTIONS.has(name) || given.imported.get(name)?.includes('.')) return `${name}()`;
  if (!isCode || !isCallable || given.methods.has(name)) return null;
  return noun === 'method' ? `.${name}()` : `${name}()`;
}
