import type { Rule } from '@docgrade/contract';
import { wordSet } from '../python/names.ts';
import type { GivenNames } from './given-names.ts';
import { importsExcept } from './imports.ts';
import { maskCode } from './wording.ts';

const OTHER_WAYS =
  /\b(?:alternatively|(?:can|could|may) also use|(?:can|could|may) use .{1,60} instead|any (?:other )?(?:way|method) you)\b|^or\b/i;
const DEFINITION =
  /^(?:define|write|create|implement|add|override|overwrite)\b.{0,30}?\b(function|method|class|decorator)s?\b(?: (?:called |named )?`\.?(\w+))?/i;
/** The answer is then text in another language, which has a `max()` and a `with` of its own. */
const ASKS_FOR_SQL = /\b(?:write|define|create|modify)\b.{0,40}\b(?:sql|query)\b/i;
const SQL_WORDS = wordSet(
  'min max sum count abs round lower upper replace join insert update union values with if',
);

/** What cannot be written once the construct is forbidden. */
const FAMILIES: ReadonlyMap<string, readonly string[]> = new Map([
  ['control-flow', ['if', 'for', 'while', 'try', 'match', 'comprehension']],
  ['getitem', ['slice']],
  ['class', ['inheritance']],
  ['list', ['comprehension', 'list()']],
  ['for-loop', ['for']],
  ['def', ['nested-def']],
]);
const STRING_METHOD = /^\.(?!append|extend|insert|sort|reverse|pop|remove|get|keys|values|items)/;

/** What the sentences of one scope say besides their rules. */
export class Voices {
  readonly invited = new Set<string>();
  readonly forbidden = new Set<string>();
  /** The functions, methods and classes that the student is to write, by name or else by kind. */
  readonly defined = new Set<string>();
  offersOtherWays = false;
  asksForSql = false;

  hear(text: string, invited: readonly string[], forbidden: readonly string[]): void {
    for (const rule of invited) if (!forbidden.includes(rule)) this.invited.add(rule);
    for (const rule of forbidden) this.forbidden.add(rule);
    const [, kind, name] = DEFINITION.exec(text) ?? [];
    if (kind) this.defined.add(name ?? '');
    this.offersOtherWays ||= OTHER_WAYS.test(maskCode(text));
    this.asksForSql ||= ASKS_FOR_SQL.test(text);
  }
}

/** Whether a requirement stands, beside what else is said in its scope. */
export function demandHolds(rule: Rule['rule'], voices: Voices, given: GivenNames): boolean {
  const name = /^\.?(\w+)(?:\(\))?$/.exec(rule)?.[1] ?? '';
  const isSql = voices.asksForSql || given.hasQuery;
  // "Use `clone()`" of a method that the student is to write says what the tests will do.
  const isOwn = rule.endsWith('()') && name !== '' && voices.defined.has(name);
  return !(voices.offersOtherWays || voices.forbidden.has(rule) || isOwn || (isSql && SQL_WORDS.has(name)));
}

/** What is left of a ban beside what its scope invites: itself, a narrower word, or null. */
export function banBeside(
  rule: Rule['rule'],
  { invited, defined }: Voices,
  given: GivenNames,
): string | null {
  if (rule === 'import') {
    const modules = [...invited].flatMap(
      (word) => /^import (\w+)|^(\w+)\.\w/.exec(word)?.slice(1).join('') ?? [],
    );
    return importsExcept(modules, given);
  }
  if ([rule, ...(FAMILIES.get(rule) ?? [])].some((member) => invited.has(member))) return null;
  if (rule === 'string-method' && [...invited].some((word) => STRING_METHOD.test(word))) return null;
  if (rule === 'list-method' && [...invited].some((word) => word.startsWith('.'))) return null;
  if (rule === 'def' || rule === 'class') {
    const isMissing = (name: string) => (name === '' ? given.functions.size === 0 : !given.bound.has(name));
    if ([...defined].some(isMissing) || (given.functions.size === 0 && invited.has('recursion'))) return null;
  }
  return rule === 'for' && invited.has('comprehension') ? 'for-loop' : rule;
}
