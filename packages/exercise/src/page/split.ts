import { type Heading, readHeading } from '../layout/headings.ts';
import { isMetadataLine, isNameLine } from '../layout/metadata.ts';
import { isSecret } from '../layout/roles.ts';
import { isBlank } from '../text/lines.ts';

interface Mark extends Heading {
  line: number;
  /** An `About` cell or a docstring that gives a name: each exercise has at most one. */
  isIdentity: boolean;
}

const OPENING_QUOTES = /^\s*[rR]?(?:"""|'''|[“”]{3})/;
const isLicense = (mark: Mark | undefined): boolean => /^licen[cs]e$/i.test(mark?.title ?? '');

/** The line on which each exercise of a text begins. Empty when nothing marks an exercise. */
export function findExerciseStarts(lines: readonly string[]): number[] {
  const marks = readMarks(lines);
  const identities = marks.flatMap((mark, index) => (mark.isIdentity ? [index] : []));
  const first = marks.findIndex(
    (mark) => mark.isIdentity || (mark.form !== 'comment' && mark.role !== 'unknown'),
  );
  const opener = marks[first];
  if (!opener) return [];
  const repeats = marks.filter(({ form, title }) => form === opener.form && title === opener.title);
  if (identities.length === 0) {
    const tasks = marks.filter(({ title }) => /^english$/i.test(title));
    return (tasks.length === repeats.length && !isSecret(opener.role) ? repeats : [opener]).map(
      ({ line }) => line,
    );
  }
  if (!opener.isIdentity && repeats.length === identities.length) return repeats.map(({ line }) => line);
  const licenseCloses = !isLicense(opener) && isLicense(marks.at(-1));
  return identities.map((index, order) => {
    if (order === 0) return opener.line;
    let before = index - 1;
    while (marks[before]?.role === 'note' && !isLicense(marks[before])) before--;
    const license = marks[before];
    const opens =
      license &&
      isLicense(license) &&
      !licenseCloses &&
      isAllComments(lines.slice(license.line, marks[index]?.line));
    return (opens ? license : marks[index])?.line ?? 0;
  });
}

const isAllComments = (lines: readonly string[]): boolean =>
  lines.every((line) => isBlank(line) || line.trimStart().startsWith('#'));

function readMarks(lines: readonly string[]): Mark[] {
  const marks: Mark[] = [];
  for (const [line, text] of lines.entries()) {
    const heading = readHeading(text);
    if (heading && heading.form !== 'endregion') {
      marks.push({ ...heading, line, isIdentity: heading.role === 'about' });
    } else if (
      opensNamedDocstring(lines, line) &&
      !(marks.at(-1)?.role === 'about' && marks.at(-1)?.line === line - 1)
    ) {
      marks.push({ form: 'cell', title: '"""', role: 'about', line, isIdentity: true });
    }
  }
  return marks;
}

function opensNamedDocstring(lines: readonly string[], index: number): boolean {
  const quotes = OPENING_QUOTES.exec(lines[index] ?? '')?.[0];
  // A function's docstring that opens with "Exercise:" begins no exercise of its own.
  if (!quotes || /^\s*(?:async def|def|class) /.test(lines[index - 1] ?? '')) return false;
  const head = [lines[index]?.slice(quotes.length) ?? '', ...lines.slice(index + 1, index + 8)].filter(
    (line) => !isBlank(line),
  );
  return isNameLine(head.find((line) => isNameLine(line) || !isMetadataLine(line)) ?? '');
}
