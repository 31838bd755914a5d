/** The operators that are words of the rule vocabulary. */
export const OPERATORS: ReadonlySet<string> = new Set(
  '+ - * / // % ** += -= *= /= //= %= **= & | ^ ~ << >> == != < <= > >= and or not in is'.split(' '),
);

/** The modules that `import except NAME` can spare. */
export const EXEMPTIBLE_MODULES: readonly string[] =
  'collections copy csv datetime doctest functools itertools json math numpy os pandas random re string sys time turtle typing'.split(
    ' ',
  );

const NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    getitem: 'indexing',
    slice: 'slicing',
    'reversed-slice': 'a reversing slice',
    'if-statement': 'an `if` statement',
    'if-expression': 'a conditional expression',
    'for-loop': 'a `for` loop',
    'nested-loop': 'a nested loop',
    'control-flow': 'control flow',
    comprehension: 'a comprehension',
    'list-comprehension': 'a list comprehension',
    'set-comprehension': 'a set comprehension',
    'dict-comprehension': 'a dict comprehension',
    'generator-expression': 'a generator expression',
    'nested-def': 'an inner function',
    inheritance: 'inheritance',
    recursion: 'recursion',
    'global-variable': 'a global variable',
    assignment: 'an assignment statement',
    '=': 'assignment with `=`',
    'augmented-assignment': 'an assignment such as `+=`',
    'annotated-assignment': 'an assignment with a type',
    star: 'unpacking with `*`',
    repetition: 'repetition with `*`',
    walrus: '`:=`',
    'f-string': 'an f-string',
    'given-changed': 'changed given data',
    'source-check': 'how the code is written',
    'hard-coded': 'a typed-in answer',
    list: 'a list',
    dict: 'a dict',
    set: 'a set',
    tuple: 'a tuple',
    'string-method': 'a string method',
    'list-method': 'a list method',
  }),
);

/** What students call a word of the rule vocabulary. It follows "use", and has code in backticks. */
export function ruleName(rule: string): string {
  const spared = /^import except (.*)/.exec(rule)?.[1];
  if (spared) return `a module other than \`${spared}\``;
  return NAMES.get(rule) ?? (OPERATORS.has(rule) ? `the \`${rule}\` operator` : `\`${rule}\``);
}
