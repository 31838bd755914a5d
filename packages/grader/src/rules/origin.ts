import type { Scope } from '../python/scope.ts';
import { child, type Node, textOf } from '../python/tree.ts';

/**
 * Where a name or a chain of attributes comes from: `max` for the built-in, `math.sqrt` for an import under any
 * alias, and null for something that the file itself defines.
 */
export function originOf(node: Node | undefined, scope: Scope): string | null {
  if (node?.type === 'Attribute') {
    const base = originOf(child(node, 'value'), scope);
    return base && `${base}.${textOf(node, 'attr')}`.replace(/^(?:builtins|__builtins__)\./, '');
  }
  if (node?.type !== 'Name') return null;
  const bindings = scope.resolve(node);
  if (bindings.length === 0) return textOf(node, 'id');
  return bindings.at(-1)?.imported?.replace(/^builtins\./, '') ?? null;
}

export const lastName = (dotted: string): string => dotted.slice(dotted.lastIndexOf('.') + 1);

/** `a`, `a.b` and `a.b.c` for `a.b.c`. */
export function prefixes(dotted: string): string[] {
  const parts = dotted.split('.').slice(0, 20);
  return parts.map((_, index) => parts.slice(0, index + 1).join('.'));
}
