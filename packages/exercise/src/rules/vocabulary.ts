import { EXEMPTIBLE_MODULES, OPERATORS } from '@docgrade/contract';

/** Each word can be forbidden or required. `NAME` stands for a Python name. */
export const RULE_VOCABULARY: readonly { rule: string; description: string }[] = [
  { rule: 'getitem', description: 'Reading an item by index or key: `data[0]`' },
  { rule: 'slice', description: 'A slice: `data[1:3]` or `slice()`' },
  { rule: 'reversed-slice', description: 'A slice that runs backwards: `data[::-1]`' },
  { rule: 'if', description: "An `if` statement, a conditional expression or a comprehension's filter" },
  { rule: 'if-statement', description: 'An `if` statement alone' },
  { rule: 'if-expression', description: 'A conditional expression: `a if test else b`' },
  { rule: 'elif', description: 'An `elif` clause' },
  { rule: 'else', description: 'An `else` clause, also that of a conditional expression' },
  { rule: 'try', description: 'A `try` statement' },
  { rule: 'for', description: 'A `for` loop or a comprehension' },
  { rule: 'for-loop', description: 'A `for` statement, and no comprehension' },
  { rule: 'while', description: 'A `while` loop' },
  { rule: 'nested-loop', description: 'A `for` or `while` statement inside another' },
  { rule: 'match', description: 'A `match` statement' },
  { rule: 'with', description: 'A `with` statement' },
  { rule: 'control-flow', description: 'Any of `if`, `for`, `while`, `try` and `match`' },
  { rule: 'comprehension', description: 'A list, set or dict comprehension, or a generator expression' },
  { rule: 'list-comprehension', description: 'A list comprehension alone' },
  { rule: 'set-comprehension', description: 'A set comprehension alone' },
  { rule: 'dict-comprehension', description: 'A dict comprehension alone' },
  { rule: 'generator-expression', description: 'A generator expression alone' },
  { rule: 'lambda', description: 'A `lambda` expression' },
  { rule: 'def', description: 'Defining a function or a method' },
  { rule: 'nested-def', description: 'Defining a function inside a function' },
  { rule: 'return', description: 'A `return` statement' },
  { rule: 'class', description: 'Defining a class' },
  { rule: 'inheritance', description: 'A class with a base class' },
  { rule: 'recursion', description: 'A function that calls itself' },
  { rule: 'yield', description: '`yield` or `yield from`' },
  { rule: 'await', description: 'An `await` expression' },
  { rule: 'global', description: 'A `global` statement' },
  {
    rule: 'global-variable',
    description:
      "A `global` statement, or a function that reads the student's own top-level variable. A name in capitals is a constant.",
  },
  { rule: 'nonlocal', description: 'A `nonlocal` statement' },
  { rule: 'assignment', description: 'Any of the next three' },
  { rule: '=', description: 'A plain assignment: `n = 1`' },
  { rule: 'augmented-assignment', description: 'An assignment with an operator: `n += 1`' },
  { rule: 'annotated-assignment', description: 'An assignment with a type: `n: int = 1`' },
  { rule: 'del', description: 'A `del` statement' },
  { rule: 'assert', description: 'An `assert` statement' },
  { rule: 'raise', description: 'A `raise` statement' },
  { rule: 'break', description: 'A `break` statement' },
  { rule: 'continue', description: 'A `continue` statement' },
  { rule: 'star', description: 'Packing or unpacking with `*` or `**`' },
  { rule: 'repetition', description: "Repeating a written string or list with `*`: `'-' * n`" },
  { rule: 'walrus', description: 'An assignment expression: `(n := 1)`' },
  { rule: 'f-string', description: "A formatted string literal: `f'{x}'`" },
  { rule: 'list', description: 'Making a list: `[1]`, a list comprehension or `list()`' },
  { rule: 'dict', description: 'Making a dict, in the same ways' },
  { rule: 'set', description: 'Making a set, in the same ways' },
  { rule: 'tuple', description: 'Making a tuple, but not `a, b = b, a` or `return a, b`' },
  { rule: 'string-method', description: 'A method that only strings have: `.split()`, `.upper()`' },
  {
    rule: 'list-method',
    description: '`.append()`, `.extend()`, `.insert()`, `.remove()`, `.pop()`, `.sort()` or `.reverse()`',
  },
  { rule: 'import', description: 'Importing any module' },
  { rule: 'import NAME', description: 'Importing that module, or anything from it: `import math`' },
  { rule: 'import except NAME', description: 'Importing any other module: `import except math`' },
  { rule: 'NAME()', description: "That built-in or module's function: `max()`, `math.sqrt()`" },
  { rule: '.NAME()', description: 'That method, on any object: `.sort()`' },
  { rule: '@NAME', description: 'That decorator: `@property`' },
  ...[...OPERATORS].map((rule) => ({ rule, description: `The operator \`${rule}\`` })),
];

const ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    getitem: ['index', 'indexes', 'indices', 'indexing', 'subscript'],
    slice: ['slices', 'slicing', 'slice()'],
    try: ['except', 'try/except', 'try-except'],
    'control-flow': ['control flow', 'controlflow'],
    comprehension: ['comprehensions'],
    lambda: ['lambdas'],
    walrus: [':='],
    'f-string': ['f-strings', 'fstring', 'fstrings', 'f string'],
    import: ['imports'],
    'import re': ['regex', 'regular expressions'],
    list: ['lists'],
    dict: ['dicts', 'dictionary', 'dictionaries'],
    set: ['sets'],
    tuple: ['tuples'],
  }).flatMap(([rule, aliases]) => aliases.map((alias) => [alias, rule] as const)),
);

const WORDS = new Set([
  ...RULE_VOCABULARY.map(({ rule }) => rule),
  ...EXEMPTIBLE_MODULES.map((module) => `import except ${module}`),
]);
const NAME = String.raw`[\p{XID_Start}_]\p{XID_Continue}*`;
const PATTERNED = new RegExp(
  String.raw`^(?:(?:import |@)${NAME}(?:\.${NAME})*|(?:\.|(?:${NAME}\.)*)${NAME}\(\))$`,
  'u',
);
const BUILT_IN_TYPE = /^(?:str|bytes|list|tuple|dict|set|frozenset|int|float)(?=\.)/;

/** The vocabulary's own spelling of a rule, or null when the text is none. */
export function parseRuleName(text: string): string | null {
  const written = text.replaceAll('`', '').trim().replace(/\s+/g, ' ');
  if (written.length > 100 || /\bNAME\b/.test(written)) return null;
  const word = ALIASES.get(written.toLowerCase()) ?? written.toLowerCase();
  const known = [word, word.replaceAll(' ', '-'), word.replaceAll(' ', '-').replace(/s$/, '')];
  const listed = known.find((spelling) => WORDS.has(spelling));
  if (listed) return listed;
  const name = written.replace(BUILT_IN_TYPE, '').replace(/ ?\( ?\)$/, written.startsWith('@') ? '' : '()');
  return PATTERNED.test(name) ? name : null;
}
