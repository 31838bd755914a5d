import type { Exercise } from '@docgrade/contract';
import type { Datum } from '../plan.ts';
import { digest } from '../python/digest.ts';
import { CONTAINERS, isLiteral, isPlaceholder } from '../python/literal.ts';
import { asAssignment, children, descendants, type Node } from '../python/tree.ts';

const EDITING = 'modify|change|edit|fix|correct|update|replace|rewrite|redefine|define|set|assign';

export const isUpperCase = (name: string) => name === name.toUpperCase() && name !== name.toLowerCase();

function isAskedToEdit(name: string, { tasks }: Exercise): boolean {
  const asked = new RegExp(
    `\\b(?:${EDITING})(?: (?:the|variable|constant|value|of|to))* \`${name}[\`:]`,
    'i',
  );
  return tasks.some(({ text }) => asked.exec(text)?.[0].includes(name));
}

/** The starter's data, apart from what the starter itself shows to be the student's to change. */
export function findGivenData(exercise: Exercise, tree: Node): Datum[] {
  const body = children(tree, 'body');
  const placeholders = body.filter(isPlaceholder).map((statement) => asAssignment(statement)?.name);
  return body.flatMap((statement) => {
    const { name, value } = asAssignment(statement) ?? {};
    if (!name || !value?.at || placeholders.includes(name) || /^(?:result|__)/i.test(name)) return [];
    const [line] = value.at;
    const region = exercise.regions.find(
      ({ startLine, endLine }) => startLine <= line && line <= endLine,
    )?.kind;
    if (region === 'answer' || (region !== 'data' && !isUpperCase(name)) || isAskedToEdit(name, exercise))
      return [];
    const literal = isLiteral(value);
    const holdsLiteral = descendants(value).some((node) => CONTAINERS.includes(node.type) && isLiteral(node));
    return literal || holdsLiteral ? [{ name, digest: digest(value), isLiteral: literal, at: value.at }] : [];
  });
}

/**
 * Data that is the answer: a check that the starter fails looks at nothing else that the student could change.
 * @param failing For each such check, the names that it reads.
 * @param isNeutral True of built-ins and imports.
 */
export function answerNames(
  data: Datum[],
  failing: string[][],
  isNeutral: (name: string) => boolean,
): string[] {
  const isDatum = (name: string) => data.some((datum) => datum.name === name);
  return failing
    .filter((names) => names.every((name) => isDatum(name) || isNeutral(name)))
    .flatMap((names) => names.filter(isDatum));
}
