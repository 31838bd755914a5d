import type { Cell, GradeColumn, GradeFormat, GradeRow } from './grade-table.ts';

interface Layout {
  /** The headers before and after the grade columns. */
  before: string[];
  after: string[];
  heading(column: GradeColumn): string;
  secondRow?(columns: GradeColumn[]): Cell[];
  cells(row: GradeRow): Cell[];
}

const marks = (row: GradeRow, excused: Cell) =>
  row.points.map((mark) => (mark === 'excused' ? excused : mark));

/** Where the roster gave no login, the address is the likeliest one, and the LMS reports it if it is not. */
const username = (row: GradeRow) => row.login ?? row.email;

function splitName(name: string | null): [last: string, first: string] {
  const words = (name ?? '').split(' ');
  return [words.pop() ?? '', words.join(' ')];
}

const plain: Layout = {
  before: ['Name', 'Email', 'Login', 'Student number', 'Section'],
  after: ['Total'],
  heading: ({ title }) => title,
  cells: (row) => [
    row.name,
    row.email,
    row.login,
    row.studentNumber,
    row.section,
    ...marks(row, 'excused'),
    row.total,
  ],
};

export const layouts: Record<GradeFormat, Layout> = {
  plain,
  xlsx: plain,
  canvas: {
    before: ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section'],
    after: [],
    // Canvas ignores a column that is named like one of its totals.
    heading: ({ title }) => title.replace(/(current|final) (score|points|grade)/gi, '$1-$2'),
    secondRow: (columns) => [
      '    Points Possible',
      null,
      null,
      null,
      null,
      ...columns.map((column) => column.maxPoints),
    ],
    cells: (row) => [row.name, row.lmsId, row.studentNumber, username(row), row.section, ...marks(row, 'EX')],
  },
  moodle: {
    before: ['Email address', 'Username', 'ID number'],
    after: [],
    heading: ({ title }) => title,
    cells: (row) => [row.email, row.login, row.studentNumber, ...marks(row, null)],
  },
  blackboard: {
    before: ['Last Name', 'First Name', 'Username', 'Student ID'],
    after: [],
    // A title that ends in `|123` is the header of an existing column, which Blackboard matches by that number.
    heading: ({ title, maxPoints }) =>
      /\|\d+$/.test(title) ? title : `${title} [Total Pts: ${maxPoints} Score]`,
    cells: (row) => [...splitName(row.name), username(row), row.studentNumber, ...marks(row, null)],
  },
  brightspace: {
    before: ['OrgDefinedId', 'Username'],
    after: ['End-of-Line Indicator'],
    heading: ({ title }) => `${title} Points Grade`,
    cells: (row) => [
      ...[row.studentNumber, username(row)].map((id) => id && `#${id}`),
      ...marks(row, null),
      '#',
    ],
  },
};
