import type { Violation } from '@docgrade/contract';
import type { Datum } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { namesBound } from '../python/bindings.ts';
import { BUILTINS } from '../python/builtins.ts';
import { asAssignment, type Node, namesRead } from '../python/tree.ts';
import { findGivenValue, isUpperCase } from './given-data.ts';

interface Replacement {
  name: string;
  statement: Node;
}

/**
 * The top-level statements that give data a value which owes nothing to the given one. A change by other means,
 * such as `append`, is left to the probes.
 */
export function replacements(program: Program, data: Datum[]): Replacement[] {
  const bindings = program.body.map((statement) => ({ statement, names: namesBound(statement) }));
  const protectedNames = new Set(data.filter(({ isProtected }) => isProtected).map(({ name }) => name));
  return [...protectedNames].flatMap((name) => {
    const statements = bindings.filter(({ names }) => names.includes(name)).map(({ statement }) => statement);
    const digests = data.filter((datum) => datum.name === name).map(({ digest }) => digest);
    const firstRead = program.body.findIndex((one) => program.own.has(one) && namesRead(one).includes(name));
    const sinceRead = new Set(firstRead < 0 ? [] : program.body.slice(firstRead + 1));
    const changes = statements.filter((statement, index) => {
      const value = program.own.has(statement) ? asAssignment(statement)?.value : undefined;
      if (!value || digests.some((digest) => findGivenValue(value, digest))) return false;
      if (index === 0) return true;
      // A lower-case name that has been read, or is assigned again later, is a working variable.
      const isReused = !isUpperCase(name) && (index < statements.length - 1 || sinceRead.has(statement));
      return !isReused && namesRead(value).every((read) => BUILTINS.has(read));
    });
    return changes.slice(0, 1).map((statement) => ({ name, statement }));
  });
}

export function givenChanged(program: Program, { name, statement }: Replacement): Violation {
  return {
    rule: 'given-changed',
    question: null,
    ...program.position(statement),
    message: `\`${name}\` is given data, and this line changes it. Leave it as the starter has it, and keep your own values in other variables.`,
  };
}
