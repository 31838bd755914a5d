import type { RosterPerson } from '@docgrade/lms';
import type { Change } from './changes.ts';
import { Directory, type Hit } from './directory.ts';
import { isSameName, mergeRow, newPerson, whyConflict } from './merge-row.ts';
import type { Person } from './person.ts';

export interface Placement extends Change {
  row: RosterPerson;
}

export interface Plan {
  placed: Placement[];
  refused: { row: RosterPerson; reason: string }[];
  /** The ids of all whom a row names, a refused one too. */
  named: Set<string | null>;
}

/** Somebody new with only a student number signs in with it. */
function resolve(directory: Directory, row: RosterPerson): { row: RosterPerson; hits: Hit[] } | string {
  const hits = directory.find(row);
  if (hits.length > 0 || row.email || row.login) return { row, hits };
  if (!row.studentNumber)
    return 'Nobody in the course has this LMS id, and a new person needs an email or a login.';
  const numbered = { ...row, login: row.studentNumber.toLowerCase() };
  const holders = directory.find(numbered);
  if (holders.every(({ person }) => isSameName(row.name, person.name)))
    return { row: numbered, hits: holders };
  return 'The row has no email or login, and its student number is the login of somebody else. Add one of the two.';
}

/**
 * Works out what a list of people does to a course, and touches nothing: a dry run is this alone.
 * @param ownsAccount Whether a person's name, email and login may change.
 */
export function planPeople(
  rows: RosterPerson[],
  people: Person[],
  ownsAccount: (person: Person) => boolean,
): Plan {
  const directory = new Directory(people);
  const placed: Placement[] = [];
  const reasons = new Map<RosterPerson, string>();
  const named = new Set<string | null>();
  const claims = new Map<Person, number>();
  // A later row may free the number that an earlier one needs. Trying again now leaves a second import nothing to do.
  const waiting = new Map<Person, RosterPerson[]>();
  const queue = [...rows];

  for (const given of queue) {
    const resolved = resolve(directory, given);
    if (typeof resolved === 'string') {
      reasons.set(given, resolved);
      continue;
    }
    const { row, hits } = resolved;
    const [first, ...others] = hits;
    const before = first?.person ?? null;
    const claim = (before && claims.get(before)) ?? row.row;
    const reason =
      claim === row.row ? first && whyConflict(row, [first, ...others]) : `Row ${claim} is the same person.`;
    for (const { person } of hits) named.add(person.userId);
    if (before) claims.set(before, claim);
    if (reason) {
      reasons.set(given, reason);
      for (const { person } of hits) waiting.set(person, [...(waiting.get(person) ?? []), given]);
      continue;
    }
    const after = before ? mergeRow(row, before, ownsAccount(before)) : newPerson(row);
    directory.replace(before, after);
    claims.set(after, row.row);
    placed.push({ row, before, after });
    reasons.delete(given);
    const retries = new Set(before ? waiting.get(before) : []);
    queue.push(...[...retries].filter((retry) => reasons.delete(retry)));
  }
  return {
    placed: placed.sort((a, b) => a.row.row - b.row.row),
    refused: [...reasons].map(([row, reason]) => ({ row, reason })),
    named,
  };
}
