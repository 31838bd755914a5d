import type { CodeError, Grading, PreparedExercise, Result, TestResult, Verdict } from '@docgrade/contract';
import { judgeData } from './data/judge-data.ts';
import { firstVariantMiss } from './data/variants.ts';
import type { Examination } from './examine.ts';
import { type Allowance, crashError, stopError, withUploadLines } from './feedback/code-error.ts';
import { CodeHints } from './feedback/code-hints.ts';
import { summarize } from './feedback/summary.ts';
import { BLANK_TEST, concealed, type Explainer, toTestResult } from './feedback/test-result.ts';
import type { Plan } from './plan.ts';
import type { Program } from './program/program.ts';
import { checkRules } from './rules/check.ts';
import { answerOf, raisedBy, stopOf, succeeded } from './runner/outcome.ts';
import { scoreChecks } from './score.ts';

const HIDDEN_FAILURE = 'A hidden check failed. Think of cases that the visible examples leave out.';
const HIDDEN_FAILURE_TOO =
  'A hidden check failed as well. Mend the visible examples first: the cause is often the same.';
const VARIANT_FAILURE = 'With other data in place of the given data, your answers are wrong.';

const LIMIT_VERDICTS = [
  ['time', 'time_limit'],
  ['memory', 'memory_limit'],
  ['output', 'output_limit'],
] as const;

interface Case {
  prepared: PreparedExercise;
  plan: Plan;
  program: Program;
  allowance: Allowance;
  isUntouched: boolean;
}

function findStop(
  seen: Examination,
  explainer: () => Explainer,
): { verdict: Verdict; error: CodeError } | null {
  const { load } = seen.execution;
  const checks = [...seen.visible, ...seen.hidden, ...seen.variants.flat()];
  const stops = [
    load,
    ...seen.hiddenLoads,
    ...checks.filter(({ passed }) => !passed).map(({ outcome }) => outcome),
  ].map(stopOf);
  const limit = LIMIT_VERDICTS.find(([stop]) => stops.includes(stop));
  if (!limit && succeeded(load)) return null;
  const { program, hints, allowance } = explainer();
  const raised = raisedBy(load);
  const crash = raised && crashError(raised, program, hints.forError(raised.text));
  if (!limit) return { verdict: 'crashed', error: crash ?? stopError('exit', allowance) };
  const place = crash && { line: crash.line, traceback: crash.traceback };
  return { verdict: limit[1], error: { ...stopError(limit[0], allowance), ...place } };
}

function variantTests({ prepared, plan }: Case, seen: Examination): TestResult[] {
  return plan.variants.map((variant, index) => {
    const checks = seen.variants[index] ?? [];
    const miss = firstVariantMiss(checks, variant);
    const check = checks[miss];
    const data = variant.statements.map(({ source }) => `${source}\n`).join('');
    if (!check) return { ...BLANK_TEST, source: data, passed: true };
    return {
      ...BLANK_TEST,
      source: data + (plan.observations[miss] ?? check.example.source),
      expected: variant.answers[miss] ?? check.example.expected,
      actual: answerOf(check.outcome) ?? '',
      message: `The answer differs from the reference solution's under variant ${index + 1} of "${prepared.exercise.name}".`,
    };
  });
}

/** Turns what a program did into its grade. */
export function judge(subject: Case, seen: Examination): Grading {
  const { prepared, plan, program, allowance, isUntouched } = subject;
  let built: Explainer | undefined;
  const explainer = () => {
    built ??= { program, allowance, hints: new CodeHints(program, plan.testedNames) };
    return built;
  };
  const hidden = seen.hidden.map((check) => toTestResult(check, explainer));
  const variants = variantTests(subject, seen);
  const hiddenFailure = seen.visible.every(({ passed }) => passed) ? HIDDEN_FAILURE : HIDDEN_FAILURE_TOO;
  const tests = [
    ...seen.visible.map((check) => toTestResult(check, explainer)),
    ...hidden.map(({ passed }) => concealed(passed, hiddenFailure)),
    ...variants.map(({ passed }) => concealed(passed, VARIANT_FAILURE)),
  ];
  const onData = isUntouched ? { violations: [], flags: [] } : judgeData(program, plan, seen);
  const violations = [...checkRules(program, prepared.rules, plan.neededDynamic), ...onData.violations];

  const passed = tests.map((test) => test.passed);
  const earns = !isUntouched && succeeded(seen.execution.load);
  const testScore = earns ? scoreChecks(passed, plan.baseline) : 0;
  const stop = findStop(seen, explainer);
  const verdict =
    stop?.verdict ?? (violations.length > 0 ? 'rule_violation' : testScore === 1 ? 'passed' : 'failed');
  const result: Omit<Result, 'summary'> = {
    verdict,
    score: violations.length > 0 ? 0 : testScore,
    questions: [],
    tests,
    violations,
    error: stop?.error ?? null,
    output: withUploadLines(seen.execution.output, program, plan.fileName),
  };
  const summary = isUntouched
    ? 'This is the starter as it was handed out: it has no code of yours yet.'
    : summarize(result);
  return {
    result: { ...result, summary },
    testScore,
    hiddenTests: [...hidden, ...variants].map((test) => ({ ...test, hidden: true })),
    flags: onData.flags,
    counterExamples: [],
    ownLines: program.ownLines(),
  };
}
