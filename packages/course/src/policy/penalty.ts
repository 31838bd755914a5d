import type { QuestionResult, Result } from '@docgrade/contract';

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

/** What the checks of a question that was lost to a violation would have earned, at most. */
function lostShare({ name }: QuestionResult, { tests, violations }: Result): number {
  if (!violations.some(({ question }) => question === null || question === name)) return 0;
  const earning = tests.filter(({ question, earns }) => question === name && earns);
  return earning.filter(({ passed }) => passed).length / Math.max(1, earning.length);
}

/** A result as the policy shows it. What it forgives goes back to the lost questions, so that they add up to the score. */
export function withPenalty(result: Result, testScore: number, violationPercent: number): Result {
  if (result.violations.length === 0 || violationPercent === 100) return result;
  const score = scoreOf({ testScore, violated: true, keptScore: result.score }, violationPercent);
  const weighted = (of: (question: QuestionResult) => number) =>
    result.questions.reduce((sum, question) => sum + question.weight * of(question), 0);
  const lost = weighted((question) => lostShare(question, result)) / weighted(() => 1);
  const forgiven = lost > 0 ? (score - result.score) / lost : (100 - violationPercent) / 100;
  const questions = result.questions.map((question) => ({
    ...question,
    score: Number((question.score + forgiven * lostShare(question, result)).toFixed(12)),
  }));
  return { ...result, score, questions };
}
