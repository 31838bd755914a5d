import type { Violation } from '@docgrade/contract';
import type { Datum } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { bindingsOf } from '../python/bindings.ts';
import { digest } from '../python/digest.ts';
import { isLiteral } from '../python/literal.ts';
import { asAssignment, type Node } from '../python/tree.ts';
import { isUpperCase } from './given-data.ts';

/**
 * The top-level statements that give data another literal value. A value computed from the data is derived, not
 * replaced, and a change by other means is left to the probes.
 */
export function replacements(program: Program, data: Datum[]): { name: string; statement: Node }[] {
  const changes = program.body.flatMap((statement, index) => {
    const { name, value } = asAssignment(statement) ?? {};
    const given = data.filter((datum) => datum.name === name);
    if (!name || !value || !program.own.has(statement) || !given.some((datum) => datum.isLiteral)) return [];
    if (!isLiteral(value) || given.some((datum) => datum.digest === digest(value))) return [];
    return [{ name, statement, index }];
  });
  // A lower-case name that is assigned again later is a working variable, such as a counter that starts afresh.
  const isReused = (name: string, index: number) =>
    !isUpperCase(name) &&
    program.body.slice(index + 1).some((later) => bindingsOf(later).some((binding) => binding.name === name));
  return changes.filter(({ name, index }) => !isReused(name, index));
}

export function givenChanged(program: Program, data: Datum[]): Violation[] {
  return replacements(program, data).map(({ name, statement }) => ({
    rule: 'given-changed',
    ...program.position(statement),
    message: `\`${name}\` is given data, and this line changes it. Leave it as the starter has it, and keep your own values in other variables.`,
  }));
}
