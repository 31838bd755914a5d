import type { PreparedExercise } from '@docgrade/contract';
import { findGivenValue } from '../data/given-data.ts';
import { type Plan, planSchema } from '../plan.ts';
import { namesBound } from '../python/bindings.ts';
import { digest } from '../python/digest.ts';
import { isPlaceholder } from '../python/literal.ts';
import { type Edit, SourceText } from '../python/source-text.ts';
import { asAssignment, children, isProse, lineRange, type Node } from '../python/tree.ts';
import { regionAt } from '../region.ts';
import type { Session } from '../runner/session.ts';
import { blankLines } from './compose.ts';

/** An upload with today's given code in the place of an earlier version's. */
export interface Renewed {
  text: string;
  /** For each of its lines, the line of the upload. */
  lines: number[];
}

const sameNames = (one: string[], other: string[]) => one.length > 0 && one.join() === other.join();

/** Whether a statement is as an earlier starter had it, and as the current one does not. */
function isOutdated(statement: Node, plan: Plan, earlier: Plan[]): boolean {
  const written = digest(statement);
  const { name, value } = asAssignment(statement) ?? {};
  const isGivenIn = ({ starter, data }: Plan) =>
    starter.statements.some((given) => given.digest === written && !given.isPlaceholder) ||
    data.some((datum) => datum.name === name && value && digest(value) === datum.digest);
  const holdsCurrentData = plan.data.some(
    (datum) => datum.name === name && value && findGivenValue(value, datum.digest),
  );
  return !isGivenIn(plan) && !holdsCurrentData && earlier.some(isGivenIn);
}

/** What the student is to write stays, though an earlier starter may have held that very answer. */
function isStudents(statement: Node, { exercise, questions }: PreparedExercise, plan: Plan): boolean {
  const names = namesBound(statement);
  if (plan.data.some(({ name }) => names.includes(name))) return false;
  const [line] = lineRange(statement);
  const region = regionAt(exercise, line);
  if (region === 'data') return false;
  const asked =
    plan.wholeFile === null && questions.length > 0 ? questions.map(({ name }) => name) : plan.testedNames;
  return region === 'answer' || isPlaceholder(statement) || names.some((name) => asked.includes(name));
}

function textRange(source: SourceText, statement: Node): { start: number; end: number } {
  const [line, column, endLine, endColumn] = statement.at ?? [1, 0, 1, 0];
  const [first] = lineRange(statement);
  return source.range([first, first === line ? column : 0, endLine, endColumn]);
}

function apply(source: SourceText, edits: (Edit & { range: [number, number] })[]): Renewed {
  const lines = source.lines.map((_, index) => index + 1);
  for (const { range, text } of edits.toReversed()) {
    const [first, last] = range;
    const added = text.split('\n').map((_, index) => Math.min(first + index, last));
    lines.splice(first - 1, last - first + 1, ...added);
  }
  return { text: source.edited(edits), lines };
}

/** Null when the upload holds nothing of an earlier version that the current one has changed. */
export async function renewGivenCode(
  session: Session,
  upload: string,
  current: { prepared: PreparedExercise; plan: Plan },
  earlier: readonly PreparedExercise[],
): Promise<Renewed | null> {
  const { prepared, plan } = current;
  const parsed = earlier.length > 0 ? await session.parse(upload) : null;
  if (parsed?.kind !== 'tree') return null;
  const plans = earlier.map((version) => planSchema.parse(version.plan));
  const body = children(parsed.tree, 'body').filter((statement) => !isProse(statement));
  const outdated = body.filter((statement) => isOutdated(statement, plan, plans));
  if (outdated.length === 0) return null;

  const starter = new SourceText(blankLines(plan.starter.text, plan.starter.brokenLines));
  const given = await session.parse(starter.text);
  const kept = new Set(body.map(digest));
  const fresh = (given.kind === 'tree' ? children(given.tree, 'body') : []).filter(
    (statement) => !kept.has(digest(statement)) && !isStudents(statement, prepared, plan),
  );
  const source = new SourceText(upload);
  const edits = outdated.flatMap((statement) => {
    const place = fresh.findIndex((one) => sameNames(namesBound(one), namesBound(statement)));
    const [successor] = place < 0 ? [] : fresh.splice(place, 1);
    if (!successor) return [];
    const { start, end } = textRange(starter, successor);
    return {
      ...textRange(source, statement),
      range: lineRange(statement),
      text: starter.text.slice(start, end),
    };
  });
  return edits.length > 0 ? apply(source, edits) : null;
}
