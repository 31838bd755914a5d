import { bareId, isPlaceholder, isRuinedId, naturalName, parseEmail, parseRole } from './cell-values.ts';
import { identifiers, type Layout } from './find-layout.ts';
import { fold } from './header-names.ts';
import { MAX_VALUE_LENGTH } from './limits.ts';
import type { RosterField, RosterPerson, Row } from './roster.ts';

/** A person and what had to be left out of them, or the reason why the row is nobody. */
export function readPerson(
  { row, cells }: Row,
  layout: Layout,
): { person: RosterPerson; faults: string[] } | { reason: string } {
  const reason = whyNobody(cells, layout);
  if (reason) return { reason };
  const faults: string[] = [];
  const value = (field: RosterField) => {
    const cell = cells[layout.columns.get(field) ?? -1] ?? '';
    return isPlaceholder(cell) ? null : cell;
  };
  const id = (field: RosterField) => {
    const text = bareId(value(field) ?? '');
    if (!isRuinedId(text)) return text || null;
    faults.push(
      `A spreadsheet has rounded the id to ${text}. Export the roster again and import it unopened.`,
    );
    return null;
  };
  const [fullName, email, role] = [value('name'), value('email'), value('role')];
  const person: RosterPerson = {
    row,
    name: fullName
      ? naturalName(fullName)
      : [value('firstName'), value('lastName')].filter(Boolean).join(' ') || null,
    email: email && parseEmail(email),
    login: id('login'),
    studentNumber: id('studentNumber'),
    section: value('section'),
    role: role ? parseRole(role) : null,
    lmsId: id('lmsId'),
  };
  if (isTestStudent(person)) return { reason: "This is the LMS's test student." };
  if (role && !person.role) return { reason: `The role "${role}" is not student, assistant or instructor.` };
  if (email && !person.email) faults.push(`"${email}" is not an email address.`);
  if (identifiers.some((field) => person[field])) return { person, faults };
  return { reason: faults.join(' ') || 'The row has no email, login or student number.' };
}

function whyNobody(cells: string[], { header, columns }: Layout): string | null {
  const used = [...columns.values()];
  const under = (name: string) => cells[header.findIndex((text) => text.toLowerCase() === name)] ?? '';
  if (used.some((column) => (cells[column] ?? '').length > MAX_VALUE_LENGTH)) {
    return `A value is longer than ${MAX_VALUE_LENGTH} characters. A quotation mark may be out of place.`;
  }
  if (cells.some((cell) => /^points possible$/i.test(cell))) return 'This row holds the points possible.';
  if (cells.some((cell) => /^(?:manual posting|muted)$/i.test(cell)))
    return 'This row holds posting policies.';
  if (header.length > 0 && used.every((column) => fold(cells[column] ?? '') === fold(header[column] ?? ''))) {
    return 'This row repeats the header.';
  }
  if (header.length > 0 && isShifted(cells, header, columns.get('email'))) {
    return 'The row has more cells than the header. Put quotation marks around a value that holds the separator.';
  }
  if (/^(?:yes|1)$/i.test(under('suspended'))) return 'The enrolment is suspended in the LMS.';
  if (/^no$/i.test(under('availability'))) return 'The person is unavailable in the LMS.';
  return null;
}

/** An address in its own column shows that the extra cells are only remarks. */
function isShifted(cells: string[], header: string[], emailColumn = -1): boolean {
  return cells.slice(header.length).some(Boolean) && !parseEmail(cells[emailColumn] ?? '');
}

/** Canvas's has no email and a hash for a login, which tells it from a person of that name. */
function isTestStudent({ name, email, login, studentNumber }: RosterPerson): boolean {
  if (login?.endsWith('_previewuser')) return true;
  if (/^zz(?:demo|student)/.test(fold(name ?? ''))) return true;
  if (/^[0-9a-f]{40}$/.test(login ?? '') && !email && !studentNumber) return true;
  return /^(?:teststudent|studenttest)$/.test(fold(name ?? '')) && !email && !studentNumber;
}
