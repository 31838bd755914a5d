import { InputError } from '@docgrade/contract';
import { cleanCell } from './cell-values.ts';
import { findLayout, identifiers, type Layout, noLayout } from './find-layout.ts';
import { readPerson } from './read-person.ts';
import { readSheets } from './read-sheets.ts';
import type { Roster, RosterOptions, Row } from './roster.ts';

const identifierNames = { email: 'email', login: 'login', studentNumber: 'student number', lmsId: 'LMS id' };

/** Reads CSV, TSV or xlsx. Throws `InputError` for a file that cannot be used at all. */
export async function readRoster(
  bytes: Uint8Array,
  fileName: string,
  { columns: mapping = {}, encoding }: RosterOptions = {},
): Promise<Roster> {
  const { sheets, warnings } = readSheets(bytes, fileName, encoding);
  const filled = sheets
    .map(({ name, rows }) => ({ name, rows: cleanRows(rows) }))
    .filter(({ rows }) => rows.length > 0);
  if (!filled[0]) throw new InputError('empty-file', `${fileName} is empty.`);
  for (const { name, rows } of filled) {
    const layout = findLayout(rows, mapping);
    if (!layout) continue;
    if (filled.length > 1) warnings.push(`Of ${filled.length} sheets, only "${name}" was read.`);
    if (layout.body.length === 0) warnings.push('The file has a header and no people.');
    return readPeople(layout, [...warnings, ...layout.warnings]);
  }
  throw noLayout(filled[0].rows, mapping);
}

function cleanRows(rows: Row[]): Row[] {
  return rows
    .map(({ row, cells }) => ({ row, cells: cells.map(cleanCell) }))
    .filter(({ cells }) => cells.some(Boolean));
}

function readPeople(layout: Layout, warnings: string[]): Roster {
  const roster: Roster = { people: [], skipped: [], columns: {}, warnings };
  for (const [field, column] of layout.columns) {
    roster.columns[field] = layout.header[column] || `Column ${column + 1}`;
  }
  const firstRows = new Map<string, number>();
  for (const { row, cells } of layout.body) {
    const skip = (reason: string) =>
      roster.skipped.push({ row, reason, text: cells.filter(Boolean).join(', ').slice(0, 200) });
    const read = readPerson({ row, cells }, layout);
    if ('reason' in read) {
      skip(read.reason);
      continue;
    }
    const keys = identifiers.flatMap((field) => {
      const value = read.person[field];
      return value ? { field, key: `${field}:${value.toLowerCase()}` } : [];
    });
    const repeated = keys.find(({ key }) => firstRows.has(key));
    if (repeated) {
      skip(`Row ${firstRows.get(repeated.key)} has the same ${identifierNames[repeated.field]}.`);
      continue;
    }
    for (const { key } of keys) firstRows.set(key, row);
    roster.people.push(read.person);
    warnings.push(...read.faults.map((fault) => `Row ${row} was read without one value. ${fault}`));
  }
  return roster;
}
