import type { Terms } from '@docgrade/contract';
import { plural } from '../format/number.ts';
import { formatInstant } from '../format/time.ts';

export function describeTerms(terms: Terms, hasRules: boolean): string[] {
  const { attemptLimit, dueAt, closesAt, latePercentPerDay, latePercentCap, violationPercent } = terms;
  const cap = latePercentCap < 100 ? `, up to ${latePercentCap}%` : '';
  return [
    attemptLimit === null
      ? 'You may try as often as you like.'
      : `You have ${plural(attemptLimit, 'attempt')} in all.`,
    `Your ${terms.keep} attempt counts.`,
    terms.credit === 'partial'
      ? 'Passing some of the checks earns some of the points.'
      : 'Every check must pass to earn the points.',
    hasRules &&
      violationPercent > 0 &&
      `Breaking a rule costs ${violationPercent === 100 ? 'all' : `${violationPercent}%`} of that attempt's points.`,
    dueAt &&
      latePercentPerDay > 0 &&
      `Late work loses ${latePercentPerDay}% for each day, or part of one${cap}.`,
    closesAt && `Nothing can be handed in after ${formatInstant(closesAt)}.`,
  ].filter((sentence) => typeof sentence === 'string');
}
