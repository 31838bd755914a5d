import { isBareString, readStatements } from '../python/statements.ts';
import { isBlank } from '../text/lines.ts';
import { type Heading, readHeading } from './headings.ts';
import { isSecret, type Role } from './roles.ts';

export interface Section {
  role: Role;
  title: string;
  /** The line that opens it, if any. */
  heading: string | null;
  body: string[];
}

export const linesOf = ({ heading, body }: Section): string[] =>
  heading === null ? body : [heading, ...body];

const PROSE_ROLES: readonly Role[] = ['about', 'task', 'hints', 'rules', 'note', 'tests', 'unknown'];

/** Cuts one exercise at its headings. Every line is in exactly one section, in order. */
export function readSections(lines: readonly string[]): Section[] {
  const quoted = linesInStrings(lines);
  let current: Section = { role: 'given', title: '', heading: null, body: [] };
  const sections = [current];
  let regionDepth = 0;
  for (const [index, line] of lines.entries()) {
    const heading = readHeading(line);
    const inSecret = isSecret(current.role);
    if (inSecret && regionDepth > 0 && heading?.form === 'region') regionDepth++;
    const closesRegion = heading?.form === 'endregion' && (!inSecret || --regionDepth === 0);
    if (closesRegion && !quoted.has(index)) {
      current.body.push(line);
      current = { role: 'given', title: '', heading: null, body: [] };
      sections.push(current);
    } else if (
      heading &&
      heading.form !== 'endregion' &&
      opensSection(heading, current.role, quoted.has(index))
    ) {
      current = { role: heading.role, title: heading.title, heading: line, body: [] };
      sections.push(current);
      regionDepth = heading.form === 'region' ? 1 : 0;
    } else current.body.push(line);
  }
  return sections
    .map(openIfUnanswered)
    .flatMap(splitOffCode)
    .filter((section) => linesOf(section).length > 0);
}

/** In doubt a line is secret: a secret heading always counts, and only an unmistakable one ends its section. */
function opensSection({ form, role, title }: Heading, open: Role, isQuoted: boolean): boolean {
  // Within a solution, "# Variant 2" labels another way to solve it.
  if (role === 'variant' && open === 'solution' && form === 'comment') return title === 'Variant';
  if (isSecret(role)) return true;
  if (isSecret(open)) return form === 'cell' ? role !== 'unknown' : role === 'task' && !isQuoted;
  return form === 'cell' || !isQuoted;
}

function linesInStrings(lines: readonly string[]): Set<number> {
  const quoted = new Set<number>();
  for (const { tokens } of readStatements(lines.join('\n'))) {
    for (const { line, endLine } of tokens) for (let at = line + 1; at <= endLine; at++) quoted.add(at);
  }
  return quoted;
}

/** An `Answer` cell is the author's solution, unless all that it holds is placeholders. */
function openIfUnanswered(section: Section): Section {
  if (!/^answers?$/i.test(section.title)) return section;
  const code = section.body.filter((line) => !isBlank(line));
  const isUnanswered = code.every((line) => /^\s*(?:(?:def|class) .*:|(?:\w+ = )?\.\.\.|pass)$/.test(line));
  return isUnanswered ? { ...section, role: 'answer' } : section;
}

/** Code that follows a cell of prose or tests is given code, along with the comments that sit on it. */
function splitOffCode(section: Section): Section[] {
  if (!PROSE_ROLES.includes(section.role)) return [section];
  const { body } = section;
  const isUnquotedTest = section.role === 'tests' && body.find((line) => !isBlank(line))?.startsWith('>>>');
  const code = readStatements(body.join('\n')).find((statement) => !isBareString(statement));
  if (!code || isUnquotedTest) return [section];
  if (section.role === 'unknown') return [{ ...section, role: 'given' }];
  let start = code.start;
  while (body[start - 1]?.startsWith('#')) start--;
  if (start === 0) start = code.start;
  return [
    { ...section, body: body.slice(0, start) },
    { role: 'given', title: '', heading: null, body: body.slice(start) },
  ];
}
