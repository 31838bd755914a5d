import { readStatements } from '../python/statements.ts';
import type { Definition } from './outline.ts';

/** What the starter calls things, which tells a construct from the exercise's own names. */
export interface GivenNames {
  /** Variables, parameters, functions and classes. */
  bound: ReadonlySet<string>;
  /** Each imported name, with the dotted path that it stands for. */
  imported: ReadonlyMap<string, string>;
  /** Top-level functions and classes. */
  functions: ReadonlySet<string>;
  methods: ReadonlySet<string>;
  /** Whether a name is for a query in SQL. */
  hasQuery: boolean;
}

export function readGivenNames(starter: string, outline: readonly Definition[]): GivenNames {
  const bound = new Set<string>();
  const imported = new Map<string, string>();
  for (const { tokens } of readStatements(starter)) {
    const words = tokens.map(({ text }) => text).filter((word) => word !== 'async');
    const [first = '', second = ''] = words;
    if (first === 'import' || first === 'from') {
      const keyword = words.indexOf('import');
      const owner = first === 'from' ? `${words.slice(1, keyword).join('')}.` : '';
      for (const clause of words
        .slice(keyword + 1)
        .join(' ')
        .replace(/[()]/g, '')
        .split(',')) {
        const [path = '', alias = path] = clause.split(' as ').map((part) => part.replaceAll(' ', ''));
        imported.set(alias, owner + path);
      }
    } else if (first === 'class') bound.add(second);
    else if (first === 'def') {
      for (const [index, word] of words.entries())
        if (/^(?:def|[(,*])$/.test(words[index - 1] ?? '')) bound.add(word);
    } else if (second === '=' || (second === ':' && words.length > 2)) bound.add(first);
  }
  return {
    bound,
    imported,
    functions: new Set(outline.map(({ name }) => name)),
    methods: new Set(
      outline.flatMap(({ name, methods }) => methods.map((one) => one.name.slice(name.length + 1))),
    ),
    hasQuery: [...bound].some((name) => /^(?:SQL|QUERY)/.test(name)),
  };
}
