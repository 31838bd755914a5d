export { type GradeFormat, type GradeRow, type GradeTable, gradeFormats } from './grades/grade-table.ts';
export { writeGrades } from './grades/write-grades.ts';
export { writeZip, type ZipEntry } from './grades/write-zip.ts';
export { readRoster } from './roster/read-roster.ts';
export {
  type Roster,
  type RosterField,
  type RosterOptions,
  type RosterPerson,
  rosterFields,
} from './roster/roster.ts';
