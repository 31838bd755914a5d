import { children, descendants, type Node, textOf } from '../python/tree.ts';

/** Slow to import, and the same in every fork once imported. */
const PRELOADABLE =
  `abc argparse asyncio calendar collections contextlib copy csv dataclasses datetime decimal
  enum fractions functools inspect json logging numpy pandas pathlib pickle pprint random re sqlite3 statistics
  string textwrap tomllib typing unittest unittest.mock uuid zoneinfo`.split(/\s+/);

/** The modules that the starter or the tests import, which the runner can import once for all runs. */
export function modulesToPreload(trees: Node[]): string[] {
  const imported = trees
    .flatMap((tree) => descendants(tree))
    .flatMap((node) => {
      if (node.type === 'ImportFrom') return [textOf(node, 'module')];
      return node.type === 'Import' ? children(node, 'names').map((alias) => textOf(alias, 'name')) : [];
    });
  return PRELOADABLE.filter((name) => imported.includes(name));
}
