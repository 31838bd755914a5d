import type { Exercise } from '@docgrade/contract';
import { parseDoctest } from '../doctest/parse.ts';
import { definedName, mapLines } from '../python/line-map.ts';
import { readStatements } from '../python/statements.ts';
import type { Layout } from './layout.ts';

type Kept = Pick<Exercise, 'starter' | 'reference' | 'variants' | 'tests' | 'hidden'>;

const MAX_NAMED = 5;
const OPENING = 20;

/** Escapes are evaluated and continued lines are joined on reading, so examples are told apart by how they open. */
const keyOf = (source: string): string =>
  (/^[^\\\n]*/.exec(source)?.[0] ?? '').replace(/[^\p{L}\p{N}]/gu, '');

const definitionsIn = (code: string): string[] =>
  /\b(?:def|class)\b/.test(code)
    ? readStatements(code).flatMap((statement) => definedName(statement) ?? [])
    : [];

/**
 * Whatever the layout, tells of the examples and definitions of the source that the exercise does not have.
 * It quotes nothing that students cannot see.
 */
export function lossWarnings(source: readonly string[], layout: Layout, kept: Kept): string[] {
  const sources = [...kept.tests, ...kept.hidden].flatMap(({ examples }) =>
    examples.map((example) => example.source),
  );
  const shownOnly = layout.prose.filter(({ role }) => role === 'hints' || role === 'note' || role === 'task');
  const quoted = shownOnly.flatMap(({ body }) =>
    parseDoctest(body.join('\n')).examples.map((example) => example.source),
  );
  const known = new Set([...sources, ...quoted].map(keyOf));
  const openings = new Set(
    [...known].flatMap((key) => Array.from(key.slice(0, OPENING), (_, at) => key.slice(0, at + 1))),
  );
  const lost = source.flatMap((line, index) => {
    const code = /^>>> ?(.*)/s.exec(line.trimStart())?.[1] ?? '';
    const key = /^\s*#/.test(code) ? '' : keyOf(code);
    const isCutShort = /\\|"""|'''/.test(code);
    if (key === '' || known.has(key) || (isCutShort && openings.has(key.slice(0, OPENING)))) return [];
    return [index];
  });
  const warnings: string[] = [];
  if (lost.length > 0) {
    const spots = mapLines(source);
    const visible = new Set(definitionsIn(kept.starter));
    const names = new Set(lost.map((line) => spots[line]?.blocks[0]?.name ?? ''));
    const owners = [...names].filter((name) => visible.has(name)).slice(0, MAX_NAMED);
    const where = owners.length > 0 ? ` (in ${owners.map((name) => `\`${name}\``).join(', ')})` : '';
    warnings.push(
      `Examples that are not graded: ${lost.length}${where}. They stand in a solution, or where doctest does not look: ` +
        'in a string that is no docstring, an inner function, or a definition that a later one replaces.',
    );
  }
  const alternatives = layout.secret
    .filter(({ role }) => role === 'solution')
    .map(({ body }) => body.join('\n'));
  const defined = new Set(
    [kept.starter, kept.reference ?? '', ...kept.variants, ...alternatives, ...sources].flatMap(
      definitionsIn,
    ),
  );
  const missing = definitionsIn(source.join('\n')).filter((name) => !defined.has(name));
  if (missing.length > 0) {
    warnings.push(
      `Definitions that are in neither the starter nor the reference: ${missing.length}. A secret heading or marker above them hides them.`,
    );
  }
  return warnings;
}
