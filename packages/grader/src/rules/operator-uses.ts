import { child, type Node, stringValue, textOf, textsOf } from '../python/tree.ts';
import { certain, doubtful, type Use } from './use.ts';

const SIGNS: Readonly<Record<string, string>> = {
  Add: '+',
  Sub: '-',
  Mult: '*',
  Div: '/',
  FloorDiv: '//',
  Mod: '%',
  Pow: '**',
  BitAnd: '&',
  BitOr: '|',
  BitXor: '^',
  Invert: '~',
  LShift: '<<',
  RShift: '>>',
  Eq: '==',
  NotEq: '!=',
  Lt: '<',
  LtE: '<=',
  Gt: '>',
  GtE: '>=',
  And: 'and',
  Or: 'or',
  Not: 'not',
  In: 'in',
  NotIn: 'in',
  Is: 'is',
  IsNot: 'is',
};

const isLiteralSequence = (node: Node | undefined): boolean =>
  stringValue(node) !== null || node?.type === 'JoinedStr' || node?.type === 'List';

/** The words that are operators. `n //= 2` uses both `//=` and `//`. */
export function operatorUses(node: Node): Use[] {
  if (node.type === 'Starred') return doubtful(node, '*');
  if (node.type === 'keyword' && !node.arg) return doubtful(node, '**');
  const names = [textOf(node, 'op'), ...textsOf(node, 'ops')];
  const signs = names.flatMap((name) => SIGNS[name] ?? []);
  if (node.type === 'AugAssign') return certain(node, ...signs, ...signs.map((sign) => `${sign}=`));
  // `'%d' % n` formats and `'-' * n` repeats, where a ban on these signs is about arithmetic.
  const isArithmetic =
    !['Mod', 'Mult'].includes(textOf(node, 'op')) ||
    ![child(node, 'left'), child(node, 'right')].some(isLiteralSequence);
  return [
    ...(isArithmetic ? certain : doubtful)(node, ...signs),
    ...(names.includes('Mult') ? (isArithmetic ? doubtful : certain)(node, 'repetition') : []),
    ...(names.includes('USub') ? doubtful(node, '-') : []),
    ...(names.includes('NotIn') || names.includes('IsNot') ? doubtful(node, 'not') : []),
  ];
}
