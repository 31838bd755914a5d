import { children, DEFINITIONS, type Node, textOf } from '../python/tree.ts';
import { before, type ExampleFacts } from './examples.ts';

/** Stands for the file as a whole, where a function's or class's name would. */
export const WHOLE_FILE = '';

const topLevel = ({ group }: ExampleFacts) => group.name.split('.')[0] ?? WHOLE_FILE;

/** The starter's top-level functions and classes, in the file's order. */
export function definitionsOf(starter: Node): Node[] {
  return children(starter, 'body').filter(({ type }) => DEFINITIONS.includes(type));
}

/**
 * The top-level function or class that each example tests. One in no such docstring, as a hidden one is, goes with
 * what it calls, unless all the tests stand together.
 * @param starterPasses For each example.
 */
export function findOwners(facts: ExampleFacts[], starter: Node, starterPasses: boolean[]): string[] {
  const documented = new Set(facts.map(topLevel).filter((name) => name !== WHOLE_FILE));
  const isGiven = (name: string) =>
    documented.has(name) && facts.every((one, index) => topLevel(one) !== name || starterPasses[index]);
  const open = [...documented].filter((name) => !isGiven(name));
  if (open.length === 0) return facts.map(topLevel);
  const defined = definitionsOf(starter).map((definition) => textOf(definition, 'name'));
  const undocumented = defined.filter((name) => !documented.has(name));
  const owners = new Map<ExampleFacts, string>();
  for (const [index, one] of facts.entries()) {
    const called = (names: string[]) => one.reads.find((name) => names.includes(name));
    const source = before(facts, index).findLast(
      (earlier) => owners.get(earlier) && earlier.binds.some((name) => one.reads.includes(name)),
    );
    const inherited = source && owners.get(source);
    owners.set(one, topLevel(one) || (called(open) ?? inherited ?? called(undocumented) ?? WHOLE_FILE));
  }
  return [...owners.values()];
}
