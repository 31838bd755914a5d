import { descendants, isProse, lineRange, type Node } from '../python/tree.ts';

const PROMPT = /^[\s#]*(?:[rR]?(?:"""|''')\s*)?>>>/;
const CONTINUATION = /^[\s#]*\.\.\.(?: |$)/;

/**
 * The starter without the expected outputs of its examples, with every line where it was.
 * A string that is given data keeps them.
 */
export function blankExpected(starter: string, tree: Node): string {
  const lines = starter.split('\n');
  const nodes = descendants(tree, (node) => !isProse(node));
  const closers = new Map<number, number>();
  const proseLines = new Set<number>();
  const dataLines = new Set<number>();
  for (const node of nodes) {
    const marked = isProse(node) ? proseLines : node.type === 'Constant' ? dataLines : null;
    const [first, last] = lineRange(node);
    for (let line = first; marked && line <= last; line++) marked.add(line);
    if (isProse(node)) closers.set(last, node.at?.[3] ?? 0);
  }

  let state: 'text' | 'source' | 'expected' = 'text';
  return lines
    .map((line, index) => {
      const number = index + 1;
      const inProse = proseLines.has(number);
      const inComment = !inProse && !dataLines.has(number) && line.trimStart().startsWith('#');
      if (!inProse && !inComment) state = 'text';
      else if (PROMPT.test(line)) state = 'source';
      else if (line.trim() === '' || (inComment && /^\s*#\s*(?:%%.*)?$/.test(line))) state = 'text';
      else if (state === 'source' && !CONTINUATION.test(line) && !lines[index - 1]?.endsWith('\\')) {
        state = 'expected';
      }
      const isExpected = state === 'expected';
      const end = closers.get(number);
      if (end !== undefined) state = 'text';
      if (!isExpected) return line;
      if (end === undefined) return inComment ? '#' : '';
      const bytes = Buffer.from(line);
      const quotes = /(?:"""|''')$/.exec(bytes.toString('utf8', 0, end))?.[0];
      return quotes ? /^\s*/.exec(line)?.[0] + quotes + bytes.toString('utf8', end) : line;
    })
    .join('\n');
}
