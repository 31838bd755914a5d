const NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    getitem: 'indexing',
    slice: 'slicing',
    'control-flow': 'control flow',
    comprehension: 'a comprehension',
    inheritance: 'inheritance',
    recursion: 'recursion',
    star: 'unpacking with `*`',
    walrus: '`:=`',
    'f-string': 'an f-string',
    'given-changed': 'changed given data',
    'hard-coded': 'a typed-in answer',
  }),
);

/** What students call a word of the rule vocabulary. It follows "use", and has code in backticks. */
export function ruleName(rule: string): string {
  return NAMES.get(rule) ?? `\`${rule}\``;
}
