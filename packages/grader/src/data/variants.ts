import { compare } from '../doctest/compare.ts';
import { differsOnlyInDigits, differsOnlyInOrder } from '../doctest/near-miss.ts';
import type { Check } from '../doctest/suite.ts';
import type { Variant } from '../plan.ts';
import { namesBound } from '../python/bindings.ts';
import { SourceText } from '../python/source-text.ts';
import { children, isProse, lineRange, type Node, namesRead } from '../python/tree.ts';
import { answerOf } from '../runner/outcome.ts';

/** Ties each statement of a variant to the given name that it changes. Empty when none does. */
export function anchorStatements(code: string, tree: Node, givenNames: string[]): Variant['statements'] {
  const source = new SourceText(code);
  const body = children(tree, 'body').filter((statement) => !isProse(statement));
  const anchors = body.map((statement) => {
    if (statement.type.startsWith('Import')) return undefined;
    const bound = namesBound(statement);
    const names = statement.type === 'Expr' || bound.length === 0 ? namesRead(statement) : bound;
    return names.find((name) => givenNames.includes(name));
  });
  return body.flatMap((statement, index) => {
    // A helper line goes with the next statement that changes data.
    const anchor = anchors.slice(index).find(Boolean) ?? anchors.findLast(Boolean);
    if (!anchor || !statement.at) return [];
    const decorators = source.lines.slice(lineRange(statement)[0] - 1, statement.at[0] - 1);
    return [{ source: [...decorators, source.slice(statement.at)].join('\n'), anchor }];
  });
}

export function referenceAnswers(checks: Check[], observations: (string | null)[]): Variant['answers'] {
  return checks.map(({ outcome, passed }, index) =>
    passed && !observations[index] ? null : answerOf(outcome),
  );
}

/**
 * Whether each check has the reference's answer. Two right answers can differ in the order of a set or the last
 * digits of a float, and no author has vetted these.
 */
export function meetsVariant(checks: Check[], { answers }: Variant): boolean[] {
  return checks.map(({ example, outcome, passed, standard }, index) => {
    const wanted = answers[index] ?? null;
    if (wanted === null) return passed;
    const answer = answerOf(outcome);
    if (answer === null) return false;
    const flags = example.flags.filter((flag) => flag === 'NORMALIZE_WHITESPACE');
    const ran = { kind: 'ran', output: answer, raised: null, echoed: true } as const;
    return (
      answer === wanted ||
      compare({ ...example, expected: wanted, flags }, ran, standard).passed ||
      differsOnlyInOrder(wanted, answer) ||
      differsOnlyInDigits(wanted, answer, 1e-9)
    );
  });
}
