import { asAssignment, child, children, FUNCTIONS, type Node, textOf } from '../python/tree.ts';
import { certain, doubtful, type Use } from './use.ts';
import type { Site } from './walk.ts';

interface Call {
  site: Site;
  caller: Node;
  callee: Node;
  isCertain: boolean;
}

/** Bounds the search for cycles, which is quadratic. */
const MAX_CALLS = 2000;

function enclosingFunction(site: Site): Site | null {
  for (let inner = site; inner.parent; inner = inner.parent) {
    const { type } = inner.parent.node;
    if (inner.field === 'body' && (FUNCTIONS.includes(type) || type === 'Lambda')) return inner.parent;
  }
  return null;
}

function findCalls(sites: Site[]): Call[] {
  const functions = new Map<Node | undefined, Node>();
  const methods = new Map<string, Site[]>();
  for (const site of sites) {
    const { node, parent } = site;
    if (node.type === 'Lambda' && parent && asAssignment(parent.node)) {
      functions.set(child(parent.node, 'target') ?? children(parent.node, 'targets')[0], node);
    }
    if (!FUNCTIONS.includes(node.type)) continue;
    functions.set(node, node);
    const name = textOf(node, 'name');
    if (parent?.node.type === 'ClassDef') methods.set(name, [...(methods.get(name) ?? []).slice(-20), site]);
  }
  return sites.flatMap((site): Call[] => {
    const { node } = site;
    const caller = node.ctx === 'Load' || node.type === 'Lambda' ? enclosingFunction(site) : null;
    if (!caller) return [];
    // Whoever is handed a lambda probably calls it.
    if (node.type === 'Lambda') return [{ site, caller: caller.node, callee: node, isCertain: false }];
    const isCalled = site.field === 'func';
    if (node.type === 'Name') {
      const callee = functions.get(site.scope.resolve(node).at(-1)?.node);
      const isMapped = site.field === 'args' && textOf(child(site.parent?.node, 'func'), 'id') === 'map';
      return callee ? [{ site, caller: caller.node, callee, isCertain: isCalled || isMapped }] : [];
    }
    const isOnSelf = ['self', 'cls'].includes(textOf(child(node, 'value'), 'id'));
    return (methods.get(textOf(node, 'attr')) ?? []).map((method) => ({
      site,
      caller: caller.node,
      callee: method.node,
      isCertain: isCalled && isOnSelf && method.parent === caller.parent,
    }));
  });
}

function leadsTo(calls: Call[]): (from: Node, to: Node) => boolean {
  const callees = new Map<Node, Set<Node>>();
  for (const { caller, callee } of calls) callees.set(caller, (callees.get(caller) ?? new Set()).add(callee));
  return (from, to) => {
    const reached = new Set([from]);
    for (const node of reached) for (const next of callees.get(node) ?? []) reached.add(next);
    return reached.has(to);
  };
}

/** `len(self.rest)` calls `__len__` again, and `==`, `in` and `[]` have their methods too. */
function mayCallItsSpecialMethod(site: Site): boolean {
  if (
    !['Call', 'Compare', 'Subscript', 'BinOp', 'FormattedValue', 'YieldFrom', 'For'].includes(site.node.type)
  )
    return false;
  return /^__\w+__$/.test(textOf(enclosingFunction(site)?.node, 'name'));
}

/** Calls that can lead back to the function that makes them, directly or through others. */
export function recursionUses(sites: Site[], isOwn: (site: Site) => boolean): Use[] {
  const calls = findCalls(sites).slice(0, MAX_CALLS);
  const surely = leadsTo(calls.filter(({ isCertain }) => isCertain));
  const perhaps = leadsTo(calls);
  const implicit = sites.filter((site) => isOwn(site) && mayCallItsSpecialMethod(site));
  const named = calls.flatMap(({ site, caller, callee, isCertain }) => {
    if (!isOwn(site) || !perhaps(callee, caller)) return [];
    return (isCertain && surely(callee, caller) ? certain : doubtful)(site.node, 'recursion');
  });
  return [...named, ...implicit.flatMap(({ node }) => doubtful(node, 'recursion'))];
}
