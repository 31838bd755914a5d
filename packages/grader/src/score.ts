import type { Question } from '@docgrade/contract';

export interface ScoredCheck {
  passed: boolean;
  earns: boolean;
}

/** To fail a check that earns nothing costs half of one that does, so that only a full pass scores 1. */
const nearlyAll = (earning: number) => (earning === 0 ? 0 : (earning - 0.5) / earning);

/** The share passed of a question's earning checks. */
export function scoreChecks(checks: ScoredCheck[]): number {
  if (checks.every(({ passed }) => passed)) return 1;
  const earning = checks.filter(({ earns }) => earns);
  const share = earning.filter(({ passed }) => passed).length / Math.max(1, earning.length);
  return Math.min(share, nearlyAll(earning.length));
}

/**
 * The weighted mean of the questions' scores.
 * @param needed The checks of all questions that have weight, and those of the given code.
 */
export function scoreExercise(
  questions: (Pick<Question, 'weight'> & { score: number })[],
  needed: ScoredCheck[],
): number {
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const mean =
    sum(questions.map(({ weight, score }) => weight * score)) / sum(questions.map(({ weight }) => weight));
  if (mean < 1 || needed.every(({ passed }) => passed)) return mean;
  return nearlyAll(needed.filter(({ earns }) => earns).length);
}
