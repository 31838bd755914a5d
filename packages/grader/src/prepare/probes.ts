import { probeSeconds } from '../data/hard-coded.ts';
import { MUTATIONS, type Mutation } from '../data/mutations.ts';
import { withProbe } from '../data/rewrite.ts';
import type { Suite } from '../doctest/suite.ts';
import type { Datum, Probe } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { namesBound } from '../python/bindings.ts';
import { isPlaceholder } from '../python/literal.ts';
import type { SourceText } from '../python/source-text.ts';
import { asAssignment, children, DEFINITIONS, FUNCTIONS, type Node, namesRead } from '../python/tree.ts';
import type { Execution, Executor } from '../runner/executor.ts';
import { answerOf, exceptionName, NOT_RUN, raisedBy } from '../runner/outcome.ts';

const MAX_PROBES = 4;
const MAX_TRIES = 24;

type Values = Probe['values'];

/** Sets of other values: for all the data at once, then for one name at a time, as one may have to stay. */
export function candidateValues(data: Datum[], tree: Node, source: SourceText): Values[] {
  const nodes = children(tree, 'body').flatMap((statement) => asAssignment(statement)?.value ?? []);
  const mutate = (mutation: Mutation): Values =>
    data.flatMap(({ name, digest, at }) => {
      const value = nodes.find((node) => node.at?.join() === at.join());
      const edits = value ? mutation(value, source) : [];
      return edits.length > 0 ? [{ name, digest, source: source.slice(at, edits) }] : [];
    });
  const together = MUTATIONS.map(mutate).filter((values) => values.length > 0);
  const apart = together
    .filter((values) => values.length > 1)
    .flatMap((values) => values.map((one) => [one]));
  return [...new Map([...together, ...apart].map((values) => [JSON.stringify(values), values])).values()];
}

/** `SECOND = 1`, when the starter goes on with `MINUTE = 60 * SECOND`. */
export function unitsOf(statements: Node[]): string[] {
  const given = statements.flatMap((statement) => asAssignment(statement) ?? []);
  const factors = given.flatMap(({ value }) => (value.type === 'BinOp' ? namesRead(value) : []));
  const ones = given.filter(({ value }) => value.type === 'Constant' && Number(value.value) === 1);
  return ones.map(({ name }) => name).filter((name) => factors.includes(name));
}

/** A unit, or a constant that only functions read, is a setting. To do without it hard-codes no answer. */
export function inputsOf(data: Datum[], reference: Program, testedNames: string[]): Datum[] {
  const outsideFunctions = namesRead(reference.tree, ({ type }) => ![...FUNCTIONS, 'Lambda'].includes(type));
  const reads = [...outsideFunctions, ...testedNames];
  const units = unitsOf(reference.body.filter((statement) => !reference.own.has(statement)));
  return data.filter(({ name }) => reads.includes(name) && !units.includes(name));
}

interface ReferenceRun {
  reference: Program;
  suite: Suite;
  execution: Execution;
  baseline: boolean[];
}

/** Keeps the candidates under which the reference runs, gives other answers, and gives them again. */
export async function proveProbes(
  executor: Executor,
  candidates: Values[],
  run: ReferenceRun,
): Promise<Probe[]> {
  const { reference, suite, execution, baseline } = run;
  const seconds = probeSeconds(executor, execution.seconds);
  const changedUnder = async (source: string) => {
    const { outcomes } = await executor.attempt(source, suite.steps, seconds);
    return outcomes.map((outcome, index) => {
      const raised = raisedBy(outcome);
      const isBroken = raised !== null && exceptionName(raised) !== 'AssertionError';
      const answer = answerOf(outcome);
      const isSame = answer === answerOf(execution.outcomes[index] ?? NOT_RUN);
      return isBroken || isSame || baseline[index] ? null : answer;
    });
  };
  if (candidates.length === 0) return [];
  const unstable = await changedUnder(reference.source.text);

  const probes: Probe[] = [];
  const deadline = executor.session.spent + 4 * executor.seconds;
  for (const values of candidates.slice(0, MAX_TRIES)) {
    if (probes.length === MAX_PROBES || executor.session.spent > deadline) break;
    const source = withProbe(reference, { values });
    const first = source === null ? [] : await changedUnder(source);
    if (source === null || first.every((answer) => answer === null)) continue;
    const second = await changedUnder(source);
    const isRepeatable = first.every((answer, index) => answer === second[index] && unstable[index] === null);
    if (isRepeatable) {
      probes.push({ values, sensitive: first.flatMap((answer, index) => (answer === null ? [] : [index])) });
    }
  }
  return probes;
}

/** The starter's variables that are neither changed nor computed from what is. */
export function unreachedNames(tree: Node, changed: string[]): string[] {
  const reached = new Set(changed);
  const variables: string[] = [];
  for (const statement of children(tree, 'body')) {
    const names = namesBound(statement);
    const reads = namesRead(statement);
    // Given code that writes the data to `FILE` makes that name lead to the data as well.
    if (reads.some((name) => reached.has(name))) for (const name of [...names, ...reads]) reached.add(name);
    const isVariable = !DEFINITIONS.includes(statement.type) && !statement.type.startsWith('Import');
    if (isVariable && statement.type !== 'TypeAlias' && !isPlaceholder(statement)) variables.push(...names);
  }
  return variables.filter((name) => !reached.has(name));
}
