import { EXEMPTIBLE_MODULES } from '@docgrade/contract';
import { COMPREHENSIONS, child, children, FUNCTIONS, type Node, textOf } from '../python/tree.ts';
import { operatorUses } from './operator-uses.ts';
import { lastName, originOf, prefixes } from './origin.ts';
import { certain, doubtful, type Use } from './use.ts';
import type { Site } from './walk.ts';

const FLOW = 'control-flow';
const COMPREHENSION = ['comprehension', 'for', FLOW];

const WORDS: Readonly<Record<string, string[]>> = {
  If: ['if', 'if-statement', FLOW],
  IfExp: ['if', 'if-expression', 'else', FLOW],
  For: ['for', 'for-loop', FLOW],
  AsyncFor: ['for', 'for-loop', FLOW],
  While: ['while', FLOW],
  Try: ['try', FLOW],
  TryStar: ['try', FLOW],
  Match: ['match', FLOW],
  With: ['with'],
  AsyncWith: ['with'],
  ListComp: [...COMPREHENSION, 'list-comprehension', 'list'],
  SetComp: [...COMPREHENSION, 'set-comprehension', 'set'],
  DictComp: [...COMPREHENSION, 'dict-comprehension', 'dict'],
  GeneratorExp: [...COMPREHENSION, 'generator-expression'],
  Slice: ['slice'],
  Lambda: ['lambda'],
  FunctionDef: ['def'],
  AsyncFunctionDef: ['def'],
  ClassDef: ['class'],
  Yield: ['yield'],
  YieldFrom: ['yield'],
  Await: ['await'],
  Return: ['return'],
  Global: ['global', 'global-variable'],
  Nonlocal: ['nonlocal'],
  Assign: ['assignment', '='],
  AugAssign: ['assignment', 'augmented-assignment'],
  Delete: ['del'],
  Dict: ['dict'],
  Set: ['set'],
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
  return certain(node, ...importWords(modules));
}

/** The words for importing some modules, each given with all its prefixes. */
function importWords(modules: readonly string[]): string[] {
  const roots = modules.filter((module) => !module.includes('.'));
  const unspared = EXEMPTIBLE_MODULES.filter((spared) => roots.some((root) => root !== spared));
  return [
    'import',
    ...[...modules, ...unspared.map((spared) => `except ${spared}`)].map((rest) => `import ${rest}`),
  ];
}

const LOOPS = ['For', 'AsyncFor', 'While'];

/** The nodes whose body holds this one, innermost first, up to the function that it is in. */
function holdersOf(site: Site): string[] {
  const types: string[] = [];
  for (let inner = site; inner.parent && !FUNCTIONS.includes(types.at(-1) ?? ''); inner = inner.parent)
    if (inner.field === 'body') types.push(inner.parent.node.type);
  return types;
}

/** `elif` is an `if` alone in an `else`, and only its column tells the two apart. */
const isElif = (node: Node | undefined, owner: Node): boolean =>
  node?.type === 'If' && owner.type === 'If' && node.at?.[1] === owner.at?.[1];

/** Words that depend on what a node holds, or on where it stands. */
function shapeUses(site: Site): Use[] {
  const { node, parent, field } = site;
  const [otherwise] = node.type === 'IfExp' ? [] : children(node, 'orelse');
  const step = child(node, 'step');
  const isNested = (kinds: string[], outer: string[]) =>
    kinds.includes(node.type) && holdersOf(site).some((type) => outer.includes(type));
  const words = {
    elif: field === 'orelse' && parent !== null && isElif(node, parent.node),
    else: otherwise !== undefined && !isElif(otherwise, node),
    'nested-loop': isNested(LOOPS, LOOPS),
    'nested-def': isNested(FUNCTIONS, FUNCTIONS),
    'reversed-slice': textOf(step, 'op') === 'USub' && textOf(child(step, 'operand'), 'value') === '1',
    assignment: node.type === 'AnnAssign' && 'value' in node,
    'annotated-assignment': node.type === 'AnnAssign' && 'value' in node,
  };
  const loops = [...LOOPS, ...COMPREHENSIONS];
  return [
    ...certain(node, ...Object.entries(words).flatMap(([word, isUsed]) => (isUsed ? [word] : []))),
    ...(isNested(loops, loops) || children(node, 'generators').length > 1
      ? doubtful(node, 'nested-loop')
      : []),
  ];
}

/** Brackets that only group names, types or results make no list or tuple that the student thinks of as one. */
function displayUses({ node, parent, field }: Site): Use[] {
  if ((node.type !== 'List' && node.type !== 'Tuple') || node.ctx !== 'Load') return [];
  const isGrouping =
    ['Return', 'Subscript', 'ExceptHandler', 'BinOp'].includes(parent?.node.type ?? '') ||
    children(parent?.node, 'targets')[0]?.type === 'Tuple' ||
    (field === 'args' && textOf(child(parent?.node, 'func'), 'id') === 'isinstance');
  return (node.type === 'Tuple' && isGrouping ? doubtful : certain)(node, node.type.toLowerCase());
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
    ...shapeUses(site),
    ...displayUses(site),
    ...operatorUses(node),
  ];
}
