import { COMPREHENSIONS, child, children, DEFINITIONS, descendants, type Node, textOf } from './tree.ts';

export interface Binding {
  name: string;
  node: Node;
  /** The dotted name that an import gives it. */
  imported: string | null;
}

const OWN_SCOPE = [...DEFINITIONS, 'Lambda', ...COMPREHENSIONS];
const NAMING_NODES = [...DEFINITIONS, 'ExceptHandler', 'MatchAs', 'MatchStar'];

function importBindings(node: Node): Binding[] {
  return children(node, 'names').map((alias) => {
    const name = textOf(alias, 'name');
    const renamed = textOf(alias, 'asname');
    if (node.type === 'ImportFrom') {
      return { name: renamed || name, node, imported: `${textOf(node, 'module')}.${name}` };
    }
    const [root = name] = name.split('.');
    return { name: renamed || root, node, imported: renamed ? name : root };
  });
}

function bindingsAt(node: Node): Binding[] {
  const named = (name: string) => (name ? [{ name, node, imported: null }] : []);
  if (node.type === 'Name') return node.ctx === 'Store' ? named(textOf(node, 'id')) : [];
  if (node.type === 'Import' || node.type === 'ImportFrom') return importBindings(node);
  if (NAMING_NODES.includes(node.type)) return named(textOf(node, 'name'));
  if (node.type === 'MatchMapping') return named(textOf(node, 'rest'));
  if (!COMPREHENSIONS.includes(node.type)) return [];
  return descendants(node)
    .filter((inner) => inner.type === 'NamedExpr')
    .flatMap((inner) => named(textOf(child(inner, 'target'), 'id')));
}

const isBareAnnotation = (node: Node) => node.type === 'AnnAssign' && !node.value;

/** The names that a statement or expression binds in the scope that it stands in. */
export function bindingsOf(root: Node): Binding[] {
  return descendants(root, (node) => !OWN_SCOPE.includes(node.type) && !isBareAnnotation(node)).flatMap(
    bindingsAt,
  );
}

export function namesBound(root: Node): string[] {
  return [...new Set(bindingsOf(root).map(({ name }) => name))];
}
