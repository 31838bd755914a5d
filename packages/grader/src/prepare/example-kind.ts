import type { Example } from '@docgrade/contract';
import { isEllipsis } from '../python/literal.ts';
import { calledName, child, children, descendants, type Node, textOf, textsOf } from '../python/tree.ts';

/** `set-up` asks for nothing, `form` for the shape of the answer, and `answer` for the answer itself. */
export type ExampleKind = 'set-up' | 'form' | 'answer';

const FORM_CALLS =
  /^(?:type|len|isinstance|issubclass|callable|hasattr|globals|locals|dir|is(?:function|class|method|generator(?:function)?|coroutine(?:function)?|_dataclass))$/;

/** Reading `__file__` counts, and finding a data file beside it does not. */
const READS_SOURCE =
  /\bgetsource(?:lines)?\b|\bconstruct_check\b|\b__code__\b|\bdis\.(?:get_instructions|Bytecode)\b|\bopen\(\s*(?:\w+\.)?__file__\s*[,)]|__file__\s*\)\s*\.read_(?:text|bytes)\b/;

export const readsSource = (code: string): boolean => READS_SOURCE.test(code);

const isNothing = (node: Node) =>
  isEllipsis(node) ||
  ['Ellipsis', 'NotImplemented'].includes(textOf(node, 'id')) ||
  (node.type === 'Constant' && node.kind === 'NoneType');

function isAboutForm(node: Node | undefined): boolean {
  switch (node?.type) {
    case 'BoolOp':
      return children(node, 'values').every(isAboutForm);
    case 'UnaryOp':
      return node.op === 'Not' && isAboutForm(child(node, 'operand'));
    case 'GeneratorExp':
    case 'ListComp':
      return isAboutForm(child(node, 'elt'));
    case 'Attribute':
      return node.attr === '__class__' || (node.attr === '__name__' && isAboutForm(child(node, 'value')));
    case 'Compare': {
      const sides = [...children(node, 'left'), ...children(node, 'comparators')];
      const isDenial = ['IsNot', 'NotEq', 'NotIn'].includes(textsOf(node, 'ops').join());
      return sides.some(isAboutForm) || (isDenial && sides.some(isNothing));
    }
    case 'Call':
      return ['all', 'print'].includes(calledName(node))
        ? isAboutForm(children(node, 'args')[0])
        : FORM_CALLS.test(calledName(node));
    default:
      return false;
  }
}

export function kindOf({ expected, expectedException }: Example, tree: Node): ExampleKind {
  if (expectedException !== null) return 'answer';
  const nodes = descendants(tree);
  if (nodes.some((node) => /^assert/i.test(calledName(node)))) return 'answer';
  const asserted = nodes.flatMap((node) => (node.type === 'Assert' ? children(node, 'test') : []));
  if (expected === '' && asserted.length === 0) return 'set-up';
  const shown =
    expected === '' ? [] : children(tree, 'body').map((one) => one.type === 'Expr' && child(one, 'value'));
  // `assert result` asks only that it is not empty.
  const valued = asserted.filter(({ type }) => type !== 'Name');
  return [...valued, ...shown].every((node) => node && isAboutForm(node)) ? 'form' : 'answer';
}
