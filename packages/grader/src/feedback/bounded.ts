import type { Grading, TestResult } from '@docgrade/contract';
import { storableDeep } from '../storable.ts';

const MAX_GRADING_BYTES = 60_000;
const FIELD_LIMITS = [8000, 2000, 600, 200, 60, 20];

/** Long texts lose their start, so that the first difference stays in view. */
function aroundDifference(test: TestResult, limit: number): TestResult {
  const { difference } = test;
  if (!difference || Math.max(difference.expected, difference.actual) < limit * 0.75) return test;
  const window = (text: string, at: number): [string, number] => {
    const start = Math.max(0, at - Math.floor(limit / 2));
    return start > 0 ? [`…${text.slice(start)}`, at - start + 1] : [text, at];
  };
  const [expected, inExpected] = window(test.expected, difference.expected);
  const [actual, inActual] = window(test.actual, difference.actual);
  return { ...test, expected, actual, difference: { expected: inExpected, actual: inActual } };
}

/** Shortens the texts of the checks until the whole is small enough to store. */
export function bounded(grading: Grading): Grading {
  const shorten = (tests: TestResult[], limit: number) =>
    tests.map((test) =>
      storableDeep(aroundDifference(test, limit), test.passed ? Math.min(limit, 600) : limit),
    );
  const frame = storableDeep({ ...grading, result: { ...grading.result, tests: [] }, hiddenTests: [] }, 2000);
  const withLimit = (visibleLimit: number, hiddenLimit: number): Grading => ({
    ...frame,
    result: { ...frame.result, tests: shorten(grading.result.tests, visibleLimit) },
    hiddenTests: shorten(grading.hiddenTests, hiddenLimit),
  });
  // How much of the visible checks is kept must not depend on what the hidden ones printed.
  const largest = (tests: TestResult[], bytes: number) =>
    FIELD_LIMITS.find((limit) => Buffer.byteLength(JSON.stringify(shorten(tests, limit))) <= bytes) ?? 10;
  const visible = grading.result.tests.filter(({ hidden }) => !hidden);
  return withLimit(
    largest(visible, MAX_GRADING_BYTES / 2),
    largest(grading.hiddenTests, MAX_GRADING_BYTES / 5),
  );
}
