import type { Probe, Variant } from '../plan.ts';
import type { Program } from '../program/program.ts';
import { namesBound } from '../python/bindings.ts';
import { digest } from '../python/digest.ts';
import type { Edit } from '../python/source-text.ts';
import { asAssignment, type Node } from '../python/tree.ts';
import { findGivenValue } from './given-data.ts';

/** The program with the probe's data, or null when the student has written that data in a way of their own. */
export function withProbe(program: Program, probe: Pick<Probe, 'values'>): string | null {
  const edits: Edit[] = [];
  for (const { name, digest: given, source } of probe.values) {
    const binding = program.body.filter((statement) => namesBound(statement).includes(name));
    const spans = binding.flatMap((statement) => {
      const value = asAssignment(statement)?.value;
      const found = value && findGivenValue(value, given);
      return found?.at ? [found.at] : [];
    });
    if (spans.length === 0 && binding.length > 0) return null;
    edits.push(...spans.map((span) => ({ ...program.source.range(span), text: `(${source})` })));
  }
  return program.source.edited(edits);
}

function anchorsFor(program: Program, name: string): Node[] {
  const binding = program.body.filter((statement) => namesBound(statement).includes(name));
  const given = binding.filter((statement) => !program.own.has(statement));
  // An upload may state the given data a second time.
  const last = given.at(-1);
  return last ? given.filter((statement) => digest(statement) === digest(last)) : binding.slice(0, 1);
}

/** The program with the variant's statements after the given data that they replace. */
export function withVariant(program: Program, { statements }: Pick<Variant, 'statements'>): string {
  const edits = statements.flatMap(({ source, anchor }) =>
    anchorsFor(program, anchor).flatMap(({ at }) => {
      const end = at ? program.source.range(at).end : 0;
      // `pass` takes up whatever follows on the line, such as `; other = 1`.
      return { start: end, end, text: `\n${source}\npass` };
    }),
  );
  return program.source.edited(edits);
}
