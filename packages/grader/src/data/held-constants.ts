import { descendants, isProse, type Node, stringValue, textOf } from '../python/tree.ts';

const ATOMS = /'((?:[^'\\\n]|\\.)*)'|"((?:[^"\\\n]|\\.)*)"|(?<![\w.])(\d+(?:\.\d+)?(?:e[-+]\d+)?)/g;

/** Whether most of these outputs, or calls, are written out in the code, as numbers and strings. */
export function holdsAsConstants(code: Iterable<Node>, outputs: string[]): boolean {
  const nodes = [...code];
  const prose = new Set(nodes.filter(isProse).flatMap((statement) => descendants(statement)));
  const constants = nodes.filter((node) => node.type === 'Constant' && !prose.has(node));
  const texts = new Set(constants.flatMap((node) => stringValue(node) ?? []));
  const lines = new Set([...texts].flatMap((text) => text.split('\n')).map((line) => line.trim()));
  const numbers = new Set(
    constants
      .filter(({ kind }) => kind === 'int' || kind === 'float')
      .map((node) => Number(textOf(node, 'value'))),
  );
  const verdicts = [...new Set(outputs)].flatMap((output) => {
    const printed = output.trim().split('\n');
    if (printed.every((line) => lines.has(line.trim()))) return [true];
    const atoms = [...output.matchAll(ATOMS)];
    // `True` and `[]` stand in honest code too, and so tell nothing.
    if (atoms.length === 0) return /^(?:True|False|set\(\)|[[\](){}, ]*)\n?$/.test(output) ? [] : [false];
    return atoms.every(([, single, double, number]) => {
      if (number !== undefined) return numbers.has(Number(number));
      return texts.has(
        (single ?? double ?? '').replace(
          /\\(.)/g,
          (_, next) => ({ n: '\n', t: '\t' })[next as string] ?? next,
        ),
      );
    });
  });
  return verdicts.filter(Boolean).length * 2 > verdicts.length;
}
