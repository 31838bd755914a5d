import type { Exercise } from '@docgrade/contract';
import { replacements } from '../data/given-changed.ts';
import { answerNames, findGivenData, isUpperCase } from '../data/given-data.ts';
import { withVariant } from '../data/rewrite.ts';
import { anchorStatements, referenceAnswers } from '../data/variants.ts';
import { toChecks, toSuite } from '../doctest/suite.ts';
import type { Datum, Plan, Variant } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { bindingsOf, namesBound } from '../python/bindings.ts';
import { BUILTINS } from '../python/builtins.ts';
import { SourceText } from '../python/source-text.ts';
import { children } from '../python/tree.ts';
import type { Execution, Executor } from '../runner/executor.ts';
import { answerOf, succeeded } from '../runner/outcome.ts';
import type { Baseline } from './baseline.ts';
import { deriveCalls } from './derivations.ts';
import { candidateValues, inputsOf, proveProbes, unitsOf, unreachedNames } from './probes.ts';
import { forReference } from './standards.ts';

type DataPlan = Pick<
  Plan,
  'data' | 'probes' | 'hasWorkingReference' | 'unprobedNames' | 'variants' | 'observations' | 'derivations'
>;

const UNPROVEN_PROBES = 3;

/** The given data, without what the tests or the reference show to be an answer. */
export function settleData(
  exercise: Exercise,
  { starter, facts, checks }: Baseline,
  reference: Program | null,
): Datum[] {
  const data = findGivenData(exercise, starter.tree);
  const imports = children(starter.tree, 'body')
    .flatMap(bindingsOf)
    .filter(({ imported }) => imported);
  const neutral = [...imports.map(({ name }) => name), ...facts.flatMap((example) => example.imports)];
  const failing = facts.filter((_, index) => !checks[index]?.passed);
  const answers = answerNames(
    data,
    failing.map(({ reads }) => reads),
    (name) =>
      neutral.includes(name) ||
      (BUILTINS.has(name) && !starter.plan.statements.some(({ binds }) => binds.includes(name))),
  );
  const rebound =
    reference?.body.filter((statement) => reference.own.has(statement)).flatMap(namesBound) ?? [];
  const replaced = reference ? replacements(reference, data).map(({ name }) => name) : [];
  const excluded = [...answers, ...replaced, ...rebound.filter((name) => !isUpperCase(name))];
  return data
    .filter(({ name }) => !excluded.includes(name))
    .map((datum) => ({ ...datum, isProtected: datum.isProtected && !rebound.includes(datum.name) }));
}

function candidates(data: Datum[], exercise: Exercise, { starter }: Baseline) {
  return candidateValues(data, starter.tree, new SourceText(exercise.starter));
}

/** With no reference to vouch for them, probes only raise a flag, and variants cannot be judged. */
export function planWithoutReference(exercise: Exercise, baseline: Baseline, data: Datum[]): DataPlan {
  const sensitive = toSuite(exercise.tests).examples.flatMap((_, index) =>
    baseline.passes[index] ? [] : [index],
  );
  const units = unitsOf(children(baseline.starter.tree, 'body'));
  const inputs = data.filter(({ name }) => !units.includes(name));
  const probes = candidates(inputs, exercise, baseline).map((values) => ({ values, sensitive }));
  return {
    data,
    probes: probes.slice(0, UNPROVEN_PROBES),
    hasWorkingReference: false,
    unprobedNames: [],
    variants: [],
    observations: [],
    derivations: [],
  };
}

async function studyVariant(
  executor: Executor,
  code: string,
  reference: Program,
  context: {
    exercise: Exercise;
    givenNames: string[];
    observations: Plan['observations'];
    standards: Plan['standards'];
  },
): Promise<Variant | string> {
  const parsed = await executor.session.parse(code);
  if (parsed.kind !== 'tree') return 'it does not compile';
  const statements = anchorStatements(code, parsed.tree, context.givenNames);
  if (statements.length === 0) return 'it changes no name that the starter defines';
  const suite = toSuite(context.exercise.tests, context.observations);
  const run = () => executor.attempt(withVariant(reference, { statements }), suite.steps, executor.seconds);
  const [first, second] = [await run(), await run()];
  const answers = ({ outcomes }: Execution) => outcomes.map(answerOf);
  if (!succeeded(first.load) || answers(first).includes(null))
    return 'the reference solution does not run with it';
  const checks = [first, second].map((one) =>
    referenceAnswers(toChecks(suite, one, context.standards), context.observations),
  );
  if (JSON.stringify(checks[0]) !== JSON.stringify(checks[1]))
    return "the reference solution's answers vary from run to run";
  return { statements, answers: checks[0] ?? [] };
}

export async function planWithReference(
  executor: Executor,
  exercise: Exercise,
  baseline: Baseline,
  { data, reference, execution }: { data: Datum[]; reference: Program; execution: Execution },
): Promise<{ plan: DataPlan; warnings: string[] }> {
  const suite = toSuite(exercise.tests);
  const facts = baseline.facts.slice(0, suite.examples.length);
  const observations = exercise.variants.length > 0 ? facts.map(({ observation }) => observation) : [];
  const givenNames = baseline.starter.plan.statements.flatMap(({ binds }) => binds);
  const standards = baseline.standards.map(forReference);
  const variants: Variant[] = [];
  const warnings: string[] = [];
  for (const [index, code] of exercise.variants.entries()) {
    const variant = await studyVariant(executor, code, reference, {
      exercise,
      givenNames,
      observations,
      standards,
    });
    if (typeof variant === 'string') warnings.push(`Variant ${index + 1} is not used: ${variant}.`);
    else variants.push(variant);
  }

  const inputs = inputsOf(
    data,
    reference,
    facts.flatMap(({ reads }) => reads),
  );
  const run = { reference, suite, execution, baseline: baseline.passes };
  const probes = await proveProbes(executor, candidates(inputs, exercise, baseline), run);
  const changed = [
    ...probes.flatMap(({ values }) => values.map(({ name }) => name)),
    ...variants.flatMap(({ statements }) => statements.map(({ anchor }) => anchor)),
  ];
  const unprobedNames = unreachedNames(baseline.starter.tree, changed);
  const derivations = await deriveCalls(executor, facts, { reference, execution });
  return {
    plan: { data, probes, hasWorkingReference: true, unprobedNames, variants, observations, derivations },
    warnings,
  };
}
