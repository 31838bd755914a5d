import { CONTAINERS, dateParts, isLiteral, TEMPLATES } from '../python/literal.ts';
import type { Edit, SourceText } from '../python/source-text.ts';
import { children, descendants, type Node, stringValue, textOf } from '../python/tree.ts';

/** Edits that turn the source of a value into that of a similar one. */
export type Mutation = (value: Node, source: SourceText) => Edit[];

const replace = (node: Node, source: SourceText, text: string): Edit[] =>
  node.at ? [{ ...source.range(node.at), text }] : [];

/** Python reads JSON's escapes in the same way. */
const quote = (text: string) => JSON.stringify(text);

/** The constants that are values. Keys and settings are left alone, because code refers to them. */
function leaves(value: Node): Node[] {
  const roots = isLiteral(value)
    ? [value]
    : descendants(value, (node) => !TEMPLATES.includes(node.type) && !isLiteral(node)).flatMap((node) =>
        CONTAINERS.includes(node.type) && isLiteral(node) ? [node] : dateParts(node),
      );
  const nodes = roots.flatMap((root) => descendants(root));
  const keys = new Set(nodes.flatMap((node) => children(node, 'keys')).flatMap((key) => descendants(key)));
  return nodes.filter((node) => node.type === 'Constant' && !keys.has(node));
}

function eachLeaf(
  changeNumber: ((value: number) => number) | null,
  changeText: (text: string) => string,
): Mutation {
  return (value, source) =>
    leaves(value).flatMap((leaf) => {
      const text = stringValue(leaf);
      if (text !== null)
        return changeText(text) === text ? [] : replace(leaf, source, quote(changeText(text)));
      if (!changeNumber) return [];
      if (leaf.kind === 'bool') return replace(leaf, source, leaf.value === 'True' ? 'False' : 'True');
      const number = changeNumber(Number(textOf(leaf, 'value')));
      if (!(Math.abs(number) < 1e15)) return [];
      if (leaf.kind === 'int') return replace(leaf, source, String(Math.trunc(number)));
      return leaf.kind === 'float' ? replace(leaf, source, number.toFixed(6)) : [];
    });
}

/** Changes only the last digit of a number, and to a low one, so that dates and addresses stay valid. */
const otherDigits = (text: string) => text.replace(/\d(?!\d)/g, (digit) => (digit === '1' ? '2' : '1'));

const otherLetters = (text: string) =>
  text.replace(/[a-z](?![a-z])/gi, (letter) => {
    const other = letter.toLowerCase() === 'x' ? 'q' : 'x';
    return letter === letter.toLowerCase() ? other : other.toUpperCase();
  });

function itemsOf(container: Node, source: SourceText): string[] {
  const textAt = (node: Node | undefined) => (node?.at ? source.slice(node.at) : '');
  // Parentheses keep a string that is written over several lines in one piece.
  if (container.type !== 'Dict') return children(container, 'elts').map((item) => `(${textAt(item)})`);
  const values = children(container, 'values');
  return children(container, 'keys').map((key, index) => `(${textAt(key)}): (${textAt(values[index])})`);
}

/** Changes the items of the outermost containers, or the lines or characters of a string. */
function rearranged(change: (items: string[]) => string[]): Mutation {
  return (value, source) => {
    const text = stringValue(value);
    if (text !== null) {
      const body = text.trimEnd();
      const glue = body.includes('\n') ? '\n' : '';
      const changed = change(glue ? body.split(glue) : [...body]).join(glue);
      return replace(value, source, quote(changed + text.slice(body.length)));
    }
    return descendants(value, (node) => !CONTAINERS.includes(node.type) && !TEMPLATES.includes(node.type))
      .filter((node) => CONTAINERS.includes(node.type))
      .flatMap((container) => {
        const items = change(itemsOf(container, source));
        const [open, close] = container.type === 'List' ? '[]' : container.type === 'Tuple' ? '()' : '{}';
        return items.length > 0 ? replace(container, source, `${open}${items.join(', ')},${close}`) : [];
      });
  };
}

/** Those that an honest answer is most likely to notice come first, because the first one noticed ends the search. */
export const MUTATIONS: readonly Mutation[] = [
  eachLeaf((number) => number + 1, otherDigits),
  eachLeaf(null, otherLetters),
  rearranged((items) => items.slice(0, -1)),
  // The first row is often a header.
  rearranged((items) => [...items.slice(0, 1), ...items.slice(1).reverse()]),
  rearranged((items) => [...items, ...items.slice(-2, -1), ...items.slice(-1)]),
  eachLeaf(
    (number) => number * 3 + 7,
    (text) => text,
  ),
  eachLeaf(
    (number) => number / 2,
    (text) => text,
  ),
  rearranged((items) => items.slice(1)),
];
