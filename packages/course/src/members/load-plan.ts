import type { RosterPerson } from '@docgrade/lms';
import type { Actor } from '../accounts/actor.ts';
import { loadPrivileges, loadReach, whyOutOfReach } from '../accounts/reach.ts';
import type { Transaction } from '../store/store.ts';
import { type StoredPerson, selectPeople } from './person.ts';
import { type Plan, planPeople } from './plan-people.ts';

/** A `Seat` is one. Without an actor, only accounts that are in no other course are edited. */
export interface Enroller {
  actor: Actor | null;
  course: { id: string };
}

export async function loadPlan(
  tx: Transaction,
  { actor, course }: Enroller,
  given: RosterPerson[],
): Promise<Plan & { people: StoredPerson[] }> {
  const lower = (text: string | null) => text?.toLowerCase() ?? null;
  const rows = given.map((row) => ({ ...row, email: lower(row.email), login: lower(row.login) }));
  const signInNames = rows.flatMap(({ email, login, studentNumber }) =>
    [email, login ?? lower(studentNumber)].filter((name) => name !== null),
  );
  const people = await selectPeople(tx, course.id, signInNames);
  const privilegesOf = await loadPrivileges(
    tx,
    people.map(({ userId }) => userId),
  );
  const reach = actor ? await loadReach(tx, actor) : new Set([course.id]);
  const plan = planPeople(rows, people, ({ userId, selfMade }) => {
    const privileges = privilegesOf.get(userId ?? '');
    // Renaming a self-made account would hide that it may be somebody else's.
    return !selfMade && !privileges?.isAdmin && whyOutOfReach(privileges, reach) === null;
  });
  return { ...plan, people };
}
