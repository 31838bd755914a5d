import { type Exercise, type Rule, ruleLine } from '@docgrade/contract';
import type { Plan } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { DEFINITIONS, descendants, textOf } from '../python/tree.ts';
import { reachIn } from '../questions.ts';
import { breaks, DYNAMIC_WORDS, findUses, forbiddenUses, meets } from '../rules/check.ts';
import { Reach } from '../rules/reach.ts';
import { modulesOf, usesUnder } from '../rules/violations.ts';
import type { Baseline } from './baseline.ts';

interface SettledRules {
  rules: Rule[];
  plan: Pick<Plan, 'neededDynamic' | 'givenDefinitions' | 'givenModules'>;
  warnings: string[];
  /** The reference breaks a rule that its author stated outright. */
  isContradicted: boolean;
}

/** A wrong rule is worse than a missed one, so prose gives way to the instructor's own code. */
export function settleRules(exercise: Exercise, baseline: Baseline, reference: Program | null): SettledRules {
  const { tree, plan: starter } = baseline.starter;
  const nodes = descendants(tree);
  const testedNames = baseline.facts.flatMap(({ reads }) => reads);
  const given = {
    givenDefinitions: [
      ...new Set(nodes.flatMap((node) => (DEFINITIONS.includes(node.type) ? textOf(node, 'name') : []))),
    ],
    givenModules: [...new Set(nodes.flatMap(modulesOf))],
  };
  const scopes = [...baseline.owners, ...exercise.rules.map(({ scope }) => scope)];
  const givenUses = findUses(tree, () => true);
  const givenReach = new Reach(tree, new Set(given.givenDefinitions), () => false);
  const inStarter = (scope: string | null) =>
    givenUses.filter(({ node }) => scope === null || givenReach.of(scope).has(node));
  const solvedReach = reference && reachIn(reference, { starter, testedNames, scopes });
  const inReference = reference && solvedReach && usesUnder(reference, given, () => solvedReach);

  const rules: Rule[] = [];
  const warnings: string[] = [];
  let isContradicted = false;
  for (const rule of exercise.rules) {
    const name = `The rule "${ruleLine(rule)}"`;
    const drop = (reason: string) =>
      warnings.push(`${name}, read from "${rule.source}", is not enforced: ${reason}.`);
    const isBroken = inReference ? breaks(rule, inReference(rule.scope)) : false;
    if (rule.origin === 'prose' && rule.kind === 'require' && meets(rule.rule, inStarter(rule.scope))) {
      drop('the given code already meets it');
    } else if (rule.origin === 'prose' && isBroken) {
      drop('the reference solution breaks it');
    } else {
      rules.push(rule);
      isContradicted ||= isBroken;
      if (isBroken) warnings.push(`${name} is enforced, although the reference solution breaks it.`);
    }
  }
  const prose = [...exercise.tasks.map(({ text }) => text), ...exercise.hints].join('\n');
  const neededDynamic = DYNAMIC_WORDS.filter(
    (word) =>
      forbiddenUses(word, [...givenUses, ...(inReference?.(null) ?? [])]).length > 0 ||
      new RegExp(`(?<![\\w.])${word.slice(0, -2)}[(\`]`).test(prose),
  );
  return { rules, plan: { ...given, neededDynamic }, warnings, isContradicted };
}
