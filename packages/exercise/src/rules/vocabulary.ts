/** Each word can be forbidden or required. `NAME` stands for a Python name. */
export const RULE_VOCABULARY: readonly { rule: string; description: string }[] = [
  { rule: 'getitem', description: 'Reading an item by index or key: `data[0]`' },
  { rule: 'slice', description: 'A slice: `data[1:3]` or `slice()`' },
  { rule: 'if', description: "An `if` statement, a conditional expression or a comprehension's filter" },
  { rule: 'try', description: 'A `try` statement' },
  { rule: 'for', description: 'A `for` loop or a comprehension' },
  { rule: 'while', description: 'A `while` loop' },
  { rule: 'match', description: 'A `match` statement' },
  { rule: 'with', description: 'A `with` statement' },
  { rule: 'control-flow', description: 'Any of `if`, `for`, `while`, `try` and `match`' },
  { rule: 'comprehension', description: 'A list, set or dict comprehension, or a generator expression' },
  { rule: 'lambda', description: 'A `lambda` expression' },
  { rule: 'def', description: 'Defining a function or a method' },
  { rule: 'class', description: 'Defining a class' },
  { rule: 'inheritance', description: 'A class with a base class' },
  { rule: 'recursion', description: 'A function that calls itself' },
  { rule: 'yield', description: '`yield` or `yield from`' },
  { rule: 'await', description: 'An `await` expression' },
  { rule: 'global', description: 'A `global` statement' },
  { rule: 'assert', description: 'An `assert` statement' },
  { rule: 'raise', description: 'A `raise` statement' },
  { rule: 'break', description: 'A `break` statement' },
  { rule: 'continue', description: 'A `continue` statement' },
  { rule: 'star', description: 'Packing or unpacking with `*` or `**`' },
  { rule: 'walrus', description: 'An assignment expression: `(n := 1)`' },
  { rule: 'f-string', description: "A formatted string literal: `f'{x}'`" },
  { rule: 'import', description: 'Importing any module' },
  { rule: 'import NAME', description: 'Importing that module, or anything from it: `import math`' },
  { rule: 'NAME()', description: "That built-in or module's function: `max()`, `math.sqrt()`" },
  { rule: '.NAME()', description: 'That method, on any object: `.sort()`' },
  { rule: '@NAME', description: 'That decorator: `@property`' },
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
  }).flatMap(([rule, aliases]) => aliases.map((alias) => [alias, rule] as const)),
);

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
  if (RULE_VOCABULARY.some(({ rule }) => rule === word)) return word;
  const name = written.replace(BUILT_IN_TYPE, '').replace(/ ?\( ?\)$/, written.startsWith('@') ? '' : '()');
  return PATTERNED.test(name) ? name : null;
}
