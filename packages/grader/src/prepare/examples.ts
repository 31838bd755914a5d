import type { Example } from '@docgrade/contract';
import { bindingsOf } from '../python/bindings.ts';
import { isLiteral } from '../python/literal.ts';
import { SourceText } from '../python/source-text.ts';
import { child, children, descendants, type Node, namesRead, textsOf } from '../python/tree.ts';
import type { Session } from '../runner/session.ts';

export interface ExampleFacts {
  reads: string[];
  /** The names that it binds by importing. */
  imports: string[];
  /** The expression that it compares with a literal, if it does. */
  observation: string | null;
}

function observationOf(source: string, tree: Node): string | null {
  const [statement, ...others] = children(tree, 'body');
  if (!statement || others.length > 0 || !['Assert', 'Expr'].includes(statement.type)) return null;
  const test = child(statement, 'test') ?? child(statement, 'value');
  if (test?.type !== 'Compare' || !['Eq', 'Is'].includes(textsOf(test, 'ops').join())) return null;
  const [side, ...more] = [...children(test, 'left'), ...children(test, 'comparators')].filter(
    (one) => !isLiteral(one),
  );
  return side?.at && more.length === 0 ? `(${new SourceText(source).slice(side.at)})\n` : null;
}

export async function studyExamples(session: Session, examples: Example[]): Promise<ExampleFacts[]> {
  const parsing = [];
  for (const { source } of examples) parsing.push({ source, parsed: await session.parse(source) });
  return parsing.map(({ source, parsed }) => {
    const tree = parsed.kind === 'tree' ? parsed.tree : { type: 'Module' };
    const imports = descendants(tree)
      .filter(({ type }) => type.startsWith('Import'))
      .flatMap(bindingsOf);
    return {
      reads: namesRead(tree),
      imports: imports.map(({ name }) => name),
      observation: observationOf(source, tree),
    };
  });
}
