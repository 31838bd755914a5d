import {
  allChildren,
  asAssignment,
  calledName,
  child,
  children,
  descendants,
  type Node,
  namesRead,
  textOf,
} from './tree.ts';

export const CONTAINERS = ['List', 'Tuple', 'Set', 'Dict'];
/** f-strings and t-strings, whose constant parts are no literals of their own. */
export const TEMPLATES = ['JoinedStr', 'TemplateStr'];
const EMPTY_CONSTRUCTORS = ['list', 'tuple', 'set', 'frozenset', 'dict', 'str', 'int', 'float', 'bool'];

export function isLiteral(node: Node): boolean {
  if (node.type === 'Constant') return true;
  return [...CONTAINERS, 'UnaryOp', 'BinOp'].includes(node.type) && allChildren(node).every(isLiteral);
}

/** What can change in `date(2001, 5, 3)` and leave it valid: the year. Likewise all the numbers of a `timedelta`. */
export function dateParts(node: Node): Node[] {
  const name = calledName(node);
  if (name === 'date' || name === 'datetime') return children(node, 'args').slice(0, 1).filter(isLiteral);
  if (name !== 'timedelta') return [];
  const named = children(node, 'keywords').flatMap((keyword) => children(keyword, 'value'));
  return [...children(node, 'args'), ...named].filter(isLiteral);
}

export function isEllipsis(node: Node | undefined): boolean {
  return node?.type === 'Constant' && node.kind === 'ellipsis';
}

/** A value that waits to be replaced or filled: `...`, `None`, `''`, `[]`, `set()`, `[..., ...]`, `str`. */
function isPlaceholderValue(value: Node): boolean {
  if (descendants(value).some(isEllipsis)) return true;
  if (value.type === 'Constant')
    return value.kind === 'NoneType' || ['', "b''"].includes(textOf(value, 'value'));
  if (CONTAINERS.includes(value.type)) return allChildren(value).length === 0;
  const bare = value.type === 'Call' && allChildren(value).length === 1 ? child(value, 'func') : value;
  return bare?.type === 'Name' && EMPTY_CONSTRUCTORS.includes(textOf(bare, 'id'));
}

/** A statement that only marks where the student writes, or states a type. */
export function isPlaceholder(statement: Node): boolean {
  const assignment = asAssignment(statement);
  if (assignment) return isPlaceholderValue(assignment.value);
  switch (statement.type) {
    case 'Pass':
      return true;
    case 'Raise':
      return namesRead(statement).includes('NotImplementedError');
    case 'AnnAssign':
      return !statement.value;
    case 'Expr':
      return child(statement, 'value')?.type === 'Constant';
    case 'FunctionDef':
    case 'AsyncFunctionDef':
      return children(statement, 'body').every((inner) => !asAssignment(inner) && isPlaceholder(inner));
    default:
      return false;
  }
}
