import type { Exercise, Rule } from '@docgrade/contract';
import type { Program } from '../program/program.ts';
import type { Node } from '../python/tree.ts';
import { breaks, DYNAMIC_WORDS, findUses, forbiddenUses, meets, ownUses } from '../rules/check.ts';

interface SettledRules {
  rules: Rule[];
  neededDynamic: string[];
  warnings: string[];
  /** The reference breaks a rule that its author stated outright. */
  isContradicted: boolean;
}

/** A wrong rule is worse than a missed one, so prose gives way to the instructor's own code. */
export function settleRules(exercise: Exercise, starter: Node, reference: Program | null): SettledRules {
  const given = findUses(starter, () => true);
  const solved = reference && ownUses(reference);
  const settled: SettledRules = { rules: [], neededDynamic: [], warnings: [], isContradicted: false };
  for (const rule of exercise.rules) {
    const name = `The rule "${rule.kind}: ${rule.rule}"`;
    const dropped = (reason: string) => `${name}, read from "${rule.source}", is not enforced: ${reason}.`;
    const isBroken = solved !== null && breaks(rule, solved);
    if (rule.origin === 'prose' && rule.kind === 'require' && meets(rule.rule, given)) {
      settled.warnings.push(dropped('the given code already meets it'));
    } else if (rule.origin === 'prose' && isBroken) {
      settled.warnings.push(dropped('the reference solution breaks it'));
    } else {
      settled.rules.push(rule);
      settled.isContradicted ||= isBroken;
      if (isBroken) settled.warnings.push(`${name} is enforced, although the reference solution breaks it.`);
    }
  }
  const prose = [...exercise.tasks.map(({ text }) => text), ...exercise.hints].join('\n');
  settled.neededDynamic = DYNAMIC_WORDS.filter(
    (word) =>
      forbiddenUses(word, [...given, ...(solved ?? [])]).length > 0 ||
      new RegExp(`(?<![\\w.])${word.slice(0, -2)}[(\`]`).test(prose),
  );
  return settled;
}
