import type { RosterPerson } from '@docgrade/lms';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeChange } from './changes.ts';
import type { Person } from './person.ts';
import { planPeople } from './plan-people.ts';

const some = <T>(...values: T[]) => fc.option(fc.constantFrom(...values), { freq: 3 });

/** Few values, so that rows and people collide often. As in a file that was read, no value comes twice. */
const rosters = fc
  .array(
    fc.record({
      name: some('Sample A', 'Sample B', 'Sample C'),
      email: some('a@example.org', 'b@example.org', 'c@example.org', 'd@example.org'),
      login: some('a', 'b', 'c', 'a@example.org'),
      studentNumber: some('1', '2', '3', '4'),
      section: some('A', 'B'),
      role: some('student' as const, 'assistant' as const),
    }),
    { maxLength: 8 },
  )
  .map((rows) => {
    const kept: RosterPerson[] = [];
    for (const row of rows) {
      const repeats = (['email', 'login', 'studentNumber'] as const).some(
        (field) => row[field] && kept.some((other) => other[field] === row[field]),
      );
      if (!repeats) kept.push({ ...row, row: kept.length + 1, lmsId: null });
    }
    return kept;
  });

function apply(people: Person[], rows: RosterPerson[]) {
  const { placed } = planPeople(rows, people, () => true);
  const untouched = people.filter((person) => !placed.some(({ before }) => before === person));
  return { placed, people: [...untouched, ...placed.map(({ after }) => after)] };
}

function forAnyImport(check: (before: Person[], rows: RosterPerson[]) => void): void {
  fc.assert(
    fc.property(rosters, rosters, (earlier, rows) => check(apply([], earlier).people, rows)),
    { seed: 1, numRuns: 3000 },
  );
}

test('importing twice changes nothing', () => {
  forAnyImport((before, rows) => {
    expect(apply(apply(before, rows).people, rows).placed.flatMap(describeChange)).toEqual([]);
  });
});

test('no two people ever share an email, a login or a student number', () => {
  forAnyImport((before, rows) => {
    const { people } = apply(before, rows);
    const names = people.flatMap(({ email, login }) => [...new Set([email, login])]).filter(Boolean);
    const numbers = people.map(({ studentNumber }) => studentNumber).filter(Boolean);
    for (const values of [names, numbers]) expect(values).toEqual([...new Set(values)]);
  });
});

test('no assistant is demoted', () => {
  forAnyImport((people, rows) => {
    const staff = apply(people, rows).placed.filter(({ before }) => before?.role === 'assistant');
    expect(staff.filter(({ after }) => after.role !== 'assistant')).toEqual([]);
  });
});
