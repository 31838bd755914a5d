import { InputError } from '@docgrade/contract';
import { instantOf } from './course-clock.ts';
import { effectivePolicy, type PolicySource } from './terms.ts';

const IN_ORDER = [
  ['opensAt', 'dueAt'],
  ['dueAt', 'closesAt'],
  ['opensAt', 'closesAt'],
] as const;

const NAMES = { opensAt: 'opening time', dueAt: 'due time', closesAt: 'closing time' };

/**
 * @param exercise Its name, where `source` has an exercise's overrides.
 * @throws InputError where the times are out of order, saying where each was set.
 */
export function checkConsistent(
  source: Pick<PolicySource, 'timeZone' | 'chapterPolicy' | 'policy'>,
  exercise?: string,
): void {
  const policy = effectivePolicy(source);
  const describe = (field: keyof typeof NAMES): string => {
    const origin = field in source.policy ? ', set on the exercise' : ', set on the chapter';
    return `${NAMES[field]} (${policy[field]}${exercise ? origin : ''})`;
  };
  for (const [first, second] of IN_ORDER) {
    const [early, late] = [policy[first], policy[second]];
    if (!early || !late || instantOf(early, source.timeZone) <= instantOf(late, source.timeZone)) continue;
    throw new InputError(
      'inconsistent-policy',
      `${exercise ? `In "${exercise}", the` : 'The'} ${describe(second)} would be before the ${describe(first)}. Change one of them.`,
    );
  }
}
