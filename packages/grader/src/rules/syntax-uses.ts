import { child, children, type Node, textOf } from '../python/tree.ts';
import { lastName, originOf, prefixes } from './origin.ts';
import { certain, doubtful, type Use } from './use.ts';
import type { Site } from './walk.ts';

const FLOW = 'control-flow';
const COMPREHENSION = ['comprehension', 'for', FLOW];

const WORDS: Readonly<Record<string, string[]>> = {
  If: ['if', FLOW],
  IfExp: ['if', FLOW],
  For: ['for', FLOW],
  AsyncFor: ['for', FLOW],
  While: ['while', FLOW],
  Try: ['try', FLOW],
  TryStar: ['try', FLOW],
  Match: ['match', FLOW],
  With: ['with'],
  AsyncWith: ['with'],
  ListComp: COMPREHENSION,
  SetComp: COMPREHENSION,
  DictComp: COMPREHENSION,
  GeneratorExp: COMPREHENSION,
  Slice: ['slice'],
  Lambda: ['lambda'],
  FunctionDef: ['def'],
  AsyncFunctionDef: ['def'],
  ClassDef: ['class'],
  Yield: ['yield'],
  YieldFrom: ['yield'],
  Await: ['await'],
  Global: ['global'],
  Assert: ['assert'],
  Raise: ['raise'],
  Break: ['break'],
  Continue: ['continue'],
  Starred: ['star'],
  MatchStar: ['star'],
  NamedExpr: ['walrus'],
  JoinedStr: ['f-string'],
};

/** Subscripting one of these spells a type. */
const GENERIC = /^(?:list|tuple|dict|set|frozenset|type|typing\..*|collections\.abc\..*)$/;

function subscriptUses({ node, scope }: Site): Use[] {
  if (GENERIC.test(originOf(child(node, 'value'), scope) ?? '')) return [];
  const index = child(node, 'slice');
  const parts = index?.type === 'Tuple' ? children(index, 'elts') : children(node, 'slice');
  const isSlice = (part: Node) => part.type === 'Slice' || originOf(child(part, 'func'), scope) === 'slice';
  return node.ctx === 'Load' && !parts.every(isSlice) ? certain(node, 'getitem') : doubtful(node, 'getitem');
}

function importUses(node: Node): Use[] {
  const from = node.type === 'ImportFrom' ? `${textOf(node, 'module')}.` : '';
  if (from === '__future__.') return [];
  const modules = children(node, 'names').flatMap((alias) => prefixes(from + textOf(alias, 'name')));
  return certain(node, 'import', ...modules.map((module) => `import ${module}`));
}

function decoratorUses({ node, scope }: Site): Use[] {
  const target = node.type === 'Call' ? child(node, 'func') : node;
  const written = textOf(target, 'id') || textOf(target, 'attr');
  return certain(node, `@${written}`, `@${lastName(originOf(target, scope) ?? written)}`);
}

function usesByField(site: Site): Use[] {
  const { node, field } = site;
  if (field === 'ifs' || field === 'guard') return certain(node, 'if');
  if (field === 'vararg' || field === 'kwarg') return certain(node, 'star');
  if (field === 'kwonlyargs') return doubtful(node, 'star');
  if (field === 'decorator_list') return decoratorUses(site);
  if (field === 'bases') return (textOf(node, 'id') === 'object' ? doubtful : certain)(node, 'inheritance');
  const isUnpacked =
    (node.type === 'keyword' && !node.arg) ||
    (node.type === 'MatchMapping' && node.rest) ||
    (node.type === 'Dict' && children(node, 'keys').length < children(node, 'values').length);
  return isUnpacked ? certain(node, 'star') : [];
}

/** The words that stand for a piece of syntax. */
export function syntaxUses(site: Site): Use[] {
  const { node } = site;
  const isImport = node.type === 'Import' || node.type === 'ImportFrom';
  return [
    ...certain(node, ...(WORDS[node.type] ?? [])),
    ...(node.type === 'Subscript' ? subscriptUses(site) : []),
    ...(isImport ? importUses(node) : []),
    ...(node.type === 'AsyncFor' || node.type === 'AsyncWith' ? doubtful(node, 'await') : []),
    ...usesByField(site),
  ];
}
