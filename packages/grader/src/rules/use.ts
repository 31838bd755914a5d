import type { Node } from '../python/tree.ts';

/** A place where code uses a word of the rule vocabulary. */
export interface Use {
  word: string;
  node: Node;
  /** A doubtful use meets a `require` and breaks no `forbid`, so that doubt always favours the student. */
  isCertain: boolean;
}

export const certain = (node: Node, ...words: string[]): Use[] =>
  words.map((word) => ({ word, node, isCertain: true }));

export const doubtful = (node: Node, ...words: string[]): Use[] =>
  words.map((word) => ({ word, node, isCertain: false }));
