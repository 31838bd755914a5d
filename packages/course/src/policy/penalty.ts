import type { Result } from '@docgrade/contract';

export interface Scores {
  /** As it would be with no violation. */
  testScore: number;
  violated: boolean;
  /** Where `violated`: what is left after the violations' full cost. */
  keptScore: number;
}

/** A result's score, with the policy's share of what its violations cost. */
export function scoreOf({ testScore, violated, keptScore }: Scores, violationPercent: number): number {
  if (!violated || keptScore === testScore) return testScore;
  if (violationPercent === 100) return keptScore;
  return (keptScore * violationPercent + testScore * (100 - violationPercent)) / 100;
}

/** A result as the policy shows it: the penalty applies to the whole and to each question alike. */
export function withPenalty(result: Result, testScore: number, violationPercent: number): Result {
  if (result.violations.length === 0) return result;
  const shown = (testScore: number, keptScore: number) =>
    scoreOf({ testScore, violated: true, keptScore }, violationPercent);
  const questions = result.questions.map((one) => ({ ...one, score: shown(one.testScore, one.score) }));
  return { ...result, score: shown(testScore, result.score), questions };
}
