import type { Binding } from '../python/bindings.ts';
import { BUILTINS } from '../python/builtins.ts';
import { child, children, DEFINITIONS, FUNCTIONS, type Node, stringValue, textOf } from '../python/tree.ts';
import { lastName, originOf, prefixes } from './origin.ts';
import { certain, doubtful, type Use } from './use.ts';
import type { Site } from './walk.ts';

interface NameContext {
  /** Whether the student wrote the statement in which a name is bound. */
  isOwn(binder: Node): boolean;
  /** Methods and attributes that the student defines. Their `.pop()` need not be the list's. */
  ownAttributes: ReadonlySet<string>;
}

/** Functions that are another spelling of a piece of syntax. */
const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['slice', 'slice'],
  ['list', 'list'],
  ['dict', 'dict'],
  ['set', 'set'],
  ['frozenset', 'set'],
  ['tuple', 'tuple'],
  ['operator.getitem', 'getitem'],
  ['operator.itemgetter', 'getitem'],
  ['__import__', 'import'],
  ['importlib.import_module', 'import'],
]);

const STRING_METHOD =
  /^(?:[lr]?strip|r?split|splitlines|join|replace|r?find|rindex|r?partition|(?:starts|ends)with|remove(?:pre|suf)fix|lower|upper|title|capitalize|casefold|swapcase|center|[lr]just|zfill|translate|format|is(?:digit|numeric|decimal|alpha|alnum|space|upper|lower|title))$/;
const LIST_METHOD = /^(?:append|extend|insert|remove|pop|sort|reverse)$/;

const isCalled = ({ field }: Site) => field === 'func';

/** `list` in `isinstance(x, list)`, `type(x) is list`, `list.append` or `class A(list)` names a type and calls none. */
function namesType(site: Site): boolean {
  const { parent, field } = site;
  if (!parent) return false;
  if (parent.node.type === 'Tuple' || parent.node.type === 'BinOp') return namesType(parent);
  if (field === 'args') {
    const isTest = ['isinstance', 'issubclass'].includes(textOf(child(parent.node, 'func'), 'id'));
    return isTest && Array.isArray(parent.node.args) && parent.node.args[1] === site.node;
  }
  const isGeneric = parent.node.type === 'Subscript' && !isCalled(parent);
  return field === 'bases' || isGeneric || ['Compare', 'Attribute', 'MatchClass'].includes(parent.node.type);
}

function originUses(site: Site, origin: string): Use[] {
  const { node, parent } = site;
  const name = lastName(origin);
  if (namesType(site)) return doubtful(node, `${name}()`);
  const spelling = SPELLINGS.get(origin);
  const imported =
    spelling === 'import' && isCalled(site) ? stringValue(children(parent?.node, 'args')[0]) : null;
  // `re.compile` is not the built-in `compile`, and `str.split` is a method.
  const isAmbiguous = name !== origin && (BUILTINS.has(name) || BUILTINS.has(origin.split('.')[0] ?? ''));
  const parts = origin.split('.');
  const tails = parts.slice(0, -1).map((_, index) => `${parts.slice(index).join('.')}()`);
  return [
    ...certain(node, ...tails, ...(spelling ? [spelling] : [])),
    ...(isAmbiguous ? doubtful : certain)(node, `${name}()`),
    ...certain(node, ...(imported ? prefixes(imported).map((module) => `import ${module}`) : [])),
    ...doubtful(node, `.${name}()`, `@${name}`),
  ];
}

/** A function's reading of a top-level variable that is neither given nor a constant. */
function readsOwnGlobal(site: Site, bindings: Binding[], isOwn: NameContext['isOwn']): boolean {
  const { node, scope } = site;
  const isVariable =
    bindings.length > 0 && bindings.every((one) => one.node.type === 'Name' && isOwn(one.node));
  if (!isVariable || isCalled(site) || !/[a-z]/.test(textOf(node, 'id'))) return false;
  let module = scope;
  let isInFunction = false;
  for (; module.parent; module = module.parent) isInFunction ||= FUNCTIONS.includes(module.node.type);
  const { at: _, ...unplaced } = node;
  return isInFunction && module.resolve(unplaced)[0] === bindings[0];
}

function nameUses(site: Site, { isOwn }: NameContext): Use[] {
  const { node, scope } = site;
  const origin = originOf(node, scope);
  const bindings = scope.resolve(node);
  const word = `${textOf(node, 'id')}()`;
  if (origin !== null) {
    // Given code may have done the importing.
    const modules = bindings.length > 0 ? prefixes(origin).map((module) => `import ${module}`) : [];
    const isModule = bindings.at(-1)?.node.type === 'Import';
    return [
      ...originUses(site, origin),
      ...doubtful(node, ...modules),
      ...certain(node, ...(isModule ? [`use ${origin}`] : [])),
    ];
  }
  if (readsOwnGlobal(site, bindings, isOwn)) return certain(node, 'global-variable');
  if (!bindings.some((binding) => isOwn(binding.node))) {
    const isDefined = bindings.some((binding) => DEFINITIONS.includes(binding.node.type));
    return isCalled(site) && (isDefined || BUILTINS.has(textOf(node, 'id')))
      ? certain(node, word)
      : doubtful(node, word);
  }
  return BUILTINS.has(textOf(node, 'id')) ? [] : doubtful(node, word);
}

function attributeUses(site: Site, { ownAttributes }: NameContext): Use[] {
  const { node, scope } = site;
  const name = textOf(node, 'attr');
  const origin = originOf(node, scope);
  const isOtherThing = ownAttributes.has(name) || origin?.startsWith('os.path.') || namesType(site);
  const isOnType = BUILTINS.has(origin?.split('.')[0] ?? '');
  const family = STRING_METHOD.test(name) ? ['string-method'] : LIST_METHOD.test(name) ? ['list-method'] : [];
  const isMethod = !ownAttributes.has(name) && (origin === null ? isCalled(site) : isOnType);
  const isOnSelf = textOf(child(node, 'value'), 'id') === 'self';
  return [
    ...(isOtherThing && !isOnType ? doubtful : certain)(node, `.${name}()`),
    ...(isMethod && !isOnSelf ? certain : doubtful)(node, ...family),
    ...(name === '__getitem__' ? certain(node, 'getitem') : []),
    ...(origin === null ? doubtful(node, `${name}()`) : originUses(site, origin)),
  ];
}

/** `getattr(rows, 'sort')` and `__builtins__['max']` */
function lookUpUses({ node, scope }: Site): Use[] {
  const isGetattr = node.type === 'Call' && originOf(child(node, 'func'), scope) === 'getattr';
  const [holder, key] = isGetattr ? children(node, 'args') : [child(node, 'value'), child(node, 'slice')];
  const name = stringValue(key);
  if (name === null) return [];
  if (/^(?:(?:builtins|__builtins__)(?:\.__dict__)?|__dict__)$/.test(originOf(holder, scope) ?? '')) {
    return certain(node, `${name}()`);
  }
  return isGetattr ? certain(node, `.${name}()`) : [];
}

/** The words that name a function or a method. To mention one is to use it, which is how an alias is found. */
export function referenceUses(site: Site, context: NameContext): Use[] {
  const { type, ctx } = site.node;
  if (type === 'Call' || type === 'Subscript') return lookUpUses(site);
  if (ctx !== 'Load') return [];
  if (type === 'Name') return nameUses(site, context);
  return type === 'Attribute' ? attributeUses(site, context) : [];
}
