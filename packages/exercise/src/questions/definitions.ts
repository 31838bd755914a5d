import { readHeading } from '../layout/headings.ts';
import { withoutExamples } from '../layout/prose.ts';
import { findDocstrings } from '../python/docstrings.ts';
import { isBareString, readTopLevel } from '../python/statements.ts';
import { stringValue } from '../python/string-value.ts';
import { openOnes, readOutline } from '../rules/outline.ts';
import { dedent, isBlank, trimBlankLines } from '../text/lines.ts';

/** A top-level function or class, with the prose that belongs to it. */
export interface Described {
  name: string;
  /** Whether it shows a place for the student's code. */
  isOpen: boolean;
  /** Its own and its methods', in the file's order, without examples. */
  docstrings: { name: string; lines: string[] }[];
  /** The comments and strings at the margin since the previous definition, each a run of lines. */
  above: { lines: string[]; touches: boolean; isLast: boolean }[];
}

/** In the file's order. */
export function describeDefinitions(starter: string): Described[] {
  const lines = starter.split('\n');
  const outline = readOutline(starter);
  if (outline.length === 0) return [];
  const open = new Set(openOnes(outline));
  const docstrings = new Map(findDocstrings(starter).map(({ name, text }) => [name, text]));
  const statements = new Map(
    readTopLevel(starter).map((statement, index) => [statement.start, { statement, index }]),
  );
  return outline.map((definition, order) => {
    const above: Described['above'] = [];
    let run: string[] | null = null;
    let isCell = false;
    for (let at = outline[order - 1]?.end ?? 0; at < definition.start; at++) {
      const line = lines[at] ?? '';
      const { statement, index } = statements.get(at) ?? {};
      const heading = readHeading(line);
      if (heading) isCell = ['about', 'task', 'hints', 'rules', 'note'].includes(heading.role);
      if (statement || isBlank(line)) {
        run = null;
        isCell &&= !statement;
        const last = above.at(-1);
        if (last) last.touches = false;
        if (last && statement) last.isLast = false;
      }
      if (statement) {
        const text = index !== 0 && isBareString(statement) ? stringValue(statement.tokens) : null;
        if (text) above.push({ lines: proseOf(text), touches: true, isLast: true });
        at = statement.end - 1;
      } else if (line.startsWith('#') && !isCell) {
        if (!run) {
          run = [];
          above.push({ lines: run, touches: true, isLast: true });
        }
        run.push(line);
      }
    }
    return {
      name: definition.name,
      isOpen: open.has(definition),
      docstrings: [definition, ...definition.methods]
        .map(({ name }) => name)
        .filter((name, at, all) => docstrings.has(name) && name !== all[at - 1])
        .map((name) => ({ name, lines: proseOf(docstrings.get(name) ?? '') })),
      above: above.map((passage, at) => ({ ...passage, isLast: passage.isLast && at === above.length - 1 })),
    };
  });
}

function proseOf(docstring: string): string[] {
  const [summary = '', ...rest] = withoutExamples(docstring.split('\n'));
  return trimBlankLines([summary.trim(), ...dedent(rest)]);
}
