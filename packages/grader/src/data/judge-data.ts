import type { Violation } from '@docgrade/contract';
import type { Examination } from '../examine.ts';
import type { Plan } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { givenChanged, replacements } from './given-changed.ts';
import { hardCodedFlag, hardCodedViolations } from './hard-coded.ts';

/** What is held against a program's use of the given data, and what is only told to staff. */
export function judgeData(
  program: Program,
  plan: Plan,
  seen: Examination,
): { violations: Violation[]; flags: string[] } {
  const changes = replacements(program, plan.data);
  if (changes.length === 0) {
    return {
      violations: seen.hardCoding === 'proven' ? hardCodedViolations(program, plan) : [],
      flags: seen.hardCoding === 'suspected' ? [hardCodedFlag(plan)] : [],
    };
  }
  // When new values alone pass every check, and no reference says otherwise, to supply them was the task.
  const mayBeTheTask =
    !plan.hasWorkingReference &&
    changes.length === program.own.size &&
    seen.visible.every(({ passed }) => passed);
  return mayBeTheTask
    ? {
        violations: [],
        flags: changes.map(({ name }) => `It passes only by giving \`${name}\` another value.`),
      }
    : { violations: changes.map((change) => givenChanged(program, change)), flags: [] };
}
