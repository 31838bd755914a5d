/** First line, first column, last line, end column. Lines count from 1, columns in UTF-8 bytes from 0. */
export type Span = readonly [number, number, number, number];

/**
 * A node of Python's `ast`, without its empty fields. Operators and contexts are their names; a constant has
 * `kind` (its type) and `value` (its text); the `type` of an `except` clause is under `caught`.
 */
export interface Node {
  readonly type: string;
  readonly at?: Span;
  readonly [field: string]: unknown;
}

/** The fields that hold statements, or clauses that do. */
export const BLOCK_FIELDS = ['body', 'handlers', 'cases', 'orelse', 'finalbody'];
export const COMPREHENSIONS = ['ListComp', 'SetComp', 'DictComp', 'GeneratorExp'];
export const FUNCTIONS = ['FunctionDef', 'AsyncFunctionDef'];
export const DEFINITIONS = [...FUNCTIONS, 'ClassDef'];

export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value && typeof value.type === 'string';
}

export function child(node: Node | undefined, field: string): Node | undefined {
  const value = node?.[field];
  return isNode(value) ? value : undefined;
}

/** The nodes in a field, whether it holds one or a list. */
export function children(node: Node | undefined, field: string): Node[] {
  const value = node?.[field];
  if (Array.isArray(value)) return value.filter(isNode);
  return isNode(value) ? [value] : [];
}

export function textOf(node: Node | undefined, field: string): string {
  const value = node?.[field];
  return typeof value === 'string' ? value : '';
}

export function textsOf(node: Node | undefined, field: string): string[] {
  const value = node?.[field];
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
}

export function allChildren(node: Node): Node[] {
  return Object.keys(node).flatMap((field) => children(node, field));
}

/** The node and all below it, but not below a node that `enter` refuses. */
export function descendants(root: Node, enter: (node: Node) => boolean = () => true): Node[] {
  const found: Node[] = [];
  const visit = (node: Node) => {
    found.push(node);
    if (enter(node)) for (const inner of allChildren(node)) visit(inner);
  };
  visit(root);
  return found;
}

/** The statements and clauses directly inside a statement. */
export function blockOf(statement: Node): Node[] {
  return BLOCK_FIELDS.flatMap((field) => children(statement, field));
}

/** With the decorators, which Python leaves out of a definition's own span. */
export function lineRange(statement: Node): [first: number, last: number] {
  const first = children(statement, 'decorator_list')[0] ?? statement;
  return [first.at?.[0] ?? 0, statement.at?.[2] ?? 0];
}

export function stringValue(node: Node | undefined): string | null {
  return node?.type === 'Constant' && node.kind === 'str' ? textOf(node, 'value') : null;
}

/** A string that stands alone: a docstring, or a cell of doctests. */
export function isProse(statement: Node): boolean {
  return statement.type === 'Expr' && stringValue(child(statement, 'value')) !== null;
}

export function namesRead(root: Node, enter?: (node: Node) => boolean): string[] {
  return descendants(root, enter)
    .filter((node) => node.type === 'Name' && node.ctx === 'Load')
    .map((node) => textOf(node, 'id'));
}

export interface Assignment {
  name: string;
  value: Node;
}

/** `name = value`, annotated or not. */
export function asAssignment(statement: Node): Assignment | null {
  if (statement.type !== 'Assign' && statement.type !== 'AnnAssign') return null;
  const [target, ...others] = [...children(statement, 'targets'), ...children(statement, 'target')];
  const value = child(statement, 'value');
  return target?.type === 'Name' && others.length === 0 && value
    ? { name: textOf(target, 'id'), value }
    : null;
}

/** `f` for the calls `f(x)` and `a.f(x)`; empty for anything else. */
export function calledName(node: Node | undefined): string {
  const func = node?.type === 'Call' ? child(node, 'func') : undefined;
  return textOf(func, 'id') || textOf(func, 'attr');
}
