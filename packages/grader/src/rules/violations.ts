import { type Rule, ruleName, type Violation } from '@docgrade/contract';
import type { Plan } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { children, DEFINITIONS, lineRange, type Node, textOf } from '../python/tree.ts';
import type { QuestionMap } from '../questions.ts';
import { bannedUses, DYNAMIC_WORDS, meets, ownUses } from './check.ts';
import type { Reach } from './reach.ts';
import type { Use } from './use.ts';

const MAX_VIOLATIONS_PER_RULE = 5;

/** They serve annotations and the `__main__` guard, which rules skip. */
const HARMLESS_MODULES = ['typing', 'doctest'];

type Given = Pick<Plan, 'givenDefinitions' | 'givenModules'>;

/** The top-level modules that an `import` statement names. */
export function modulesOf(node: Node): string[] {
  const names =
    node.type === 'Import'
      ? children(node, 'names').map((alias) => textOf(alias, 'name'))
      : node.type === 'ImportFrom'
        ? [textOf(node, 'module')]
        : [];
  return names.map((name) => name.split('.')[0] ?? name);
}

/** To write the starter's `def` or `import` in another way adds no function and no module. */
function restatesGiven({ word, node }: Use, { givenDefinitions, givenModules }: Given): boolean {
  if (word === 'def' || word === 'class')
    return DEFINITIONS.includes(node.type) && givenDefinitions.includes(textOf(node, 'name'));
  const modules = /^import(?: except |$)/.test(word) ? modulesOf(node) : [];
  return (
    modules.length > 0 && modules.every((module) => [...givenModules, ...HARMLESS_MODULES].includes(module))
  );
}

/** A task to write `gcd` without `gcd()` means the library's, and leaves the student's free to call itself. */
function callsItself({ word, node }: Use, { body }: Program): boolean {
  const line = node.at?.[0] ?? 0;
  return (
    node.type === 'Name' &&
    body.some((one) => {
      const [first, last] = lineRange(one);
      return one.name === node.id && word === `${textOf(one, 'name')}()` && first <= line && line <= last;
    })
  );
}

/** The student's uses that a rule with this scope looks at. */
export function usesUnder(
  program: Program,
  given: Given,
  reach: () => Reach,
): (scope: string | null) => Use[] {
  const uses = ownUses(program).map((use) =>
    restatesGiven(use, given) || callsItself(use, program) ? { ...use, isCertain: false } : use,
  );
  return (scope) => (scope === null ? uses : uses.filter(({ node }) => reach().of(scope).has(node)));
}

export function checkRules(program: Program, rules: Rule[], plan: Plan, questions: QuestionMap): Violation[] {
  if (rules.length === 0) return [];
  const within = usesUnder(program, plan, () => questions.reach);
  const where = (scope: string | null) => (scope === null ? 'here' : `in \`${scope}\``);

  const forbid = (ban: Pick<Rule, 'rule' | 'source' | 'scope'>, message: string): Violation[] => {
    const { rule, scope } = ban;
    const byPlace = new Map<string, Violation>();
    for (const { node } of bannedUses(ban, within(scope))) {
      // An import at the top serves the whole file, whichever question uses it.
      const isOutside = program.body.includes(node) && modulesOf(node).length > 0 && plan.wholeFile === null;
      const costs = scope !== null ? questions.using(scope) : isOutside ? [null] : questions.at(node);
      for (const question of costs) {
        const place = `${question} ${node.at?.[0]}`;
        if (!byPlace.has(place)) byPlace.set(place, { rule, ...program.position(node), message, question });
      }
    }
    // Each question keeps its first, or it would not be lost.
    return [...byPlace.values()].filter(
      ({ question }, index, all) =>
        index < MAX_VIOLATIONS_PER_RULE || all.findIndex((one) => one.question === question) === index,
    );
  };

  const require = (rule: string, scope: string | null, message: string): Violation[] => {
    // What the file must use somewhere may belong to a question that is still to be answered.
    const bound = scope === null ? questions.names : [scope];
    if (meets(rule, within(scope)) || bound.some((name) => questions.isUnanswered(name))) return [];
    const costs =
      scope === null
        ? [questions.names.length === 1 ? (questions.names[0] ?? null) : null]
        : questions.using(scope);
    return costs.map((question) => ({ rule, line: null, column: null, message, question }));
  };

  const stated = rules.flatMap(({ kind, rule, source, scope, origin }) => {
    // A line of a `Rules` cell is in the author's words for rules, which students do not know.
    const quote = source && origin !== 'cell' ? ` The task says: "${source}"` : '';
    const subject = scope === null ? 'Your code' : `\`${scope}\``;
    return kind === 'forbid'
      ? forbid({ rule, source, scope }, `You may not use ${ruleName(rule)} ${where(scope)}.${quote}`)
      : require(rule, scope, `${subject} has to use ${ruleName(rule)}, and does not.${quote}`);
  });
  const scopes = new Set(rules.filter(({ kind }) => kind === 'forbid').map(({ scope }) => scope));
  const implied = DYNAMIC_WORDS.filter(
    (word) => !plan.neededDynamic.includes(word) && !rules.some(({ rule }) => rule === word),
  ).flatMap((word) =>
    (scopes.has(null) ? [null] : [...scopes]).flatMap((scope) =>
      forbid(
        { rule: word, source: '', scope },
        `You may not use \`${word}\` ${where(scope)}, because it would hide code from the task's rules.`,
      ),
    ),
  );
  const distinct = new Map(
    [...stated, ...implied].toReversed().map((one) => [`${one.rule} ${one.question} ${one.line}`, one]),
  );
  return [...stated, ...implied].filter(
    (one) => distinct.get(`${one.rule} ${one.question} ${one.line}`) === one,
  );
}
