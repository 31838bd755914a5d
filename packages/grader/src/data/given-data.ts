import type { Exercise } from '@docgrade/contract';
import type { Datum } from '../plan.ts';
import { digest } from '../python/digest.ts';
import { CONTAINERS, dateParts, isLiteral, isPlaceholder } from '../python/literal.ts';
import { asAssignment, children, descendants, type Node, stringValue, textOf } from '../python/tree.ts';
import { regionAt } from '../region.ts';

const EDITING = 'modify|change|edit|fix|correct|update|replace|rewrite|redefine|define|set|assign';
const STUB_TEXT = /\b(?:todo|fixme|replace (?:this|me)|your (?:\w+ )?(?:code|solution|query|answer))\b/i;

export const isUpperCase = (name: string) => name === name.toUpperCase() && name !== name.toLowerCase();

/** The given value where it stands in an expression: all of it, or the literal in `'...'.strip()`. */
export function findGivenValue(expression: Node, given: string): Node | undefined {
  const literals = descendants(expression, (node) => !isLiteral(node)).filter(isLiteral);
  return [expression, ...literals].find((node) => digest(node) === given);
}

/** A zero to count from, or a string that says what to put in its place. */
function looksLikeStub(value: Node): boolean {
  const text = stringValue(value);
  if (text !== null) return text.trim() === '' || STUB_TEXT.test(text.slice(0, 200));
  return value.type === 'Constant' && ['0', '0.0'].includes(textOf(value, 'value'));
}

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
    const region = regionAt(exercise, line);
    if (region === 'answer' || (region !== 'data' && !isUpperCase(name)) || isAskedToEdit(name, exercise))
      return [];
    if (looksLikeStub(value)) return [];
    const literal = isLiteral(value);
    const hasItems = descendants(value).some(
      (node) => CONTAINERS.includes(node.type) || dateParts(node).length > 0,
    );
    return literal || hasItems ? [{ name, digest: digest(value), isProtected: literal, at: value.at }] : [];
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
