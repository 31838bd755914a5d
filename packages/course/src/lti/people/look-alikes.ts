import { Directory } from '../../members/directory.ts';
import { isSameName } from '../../members/merge-row.ts';
import { type Person, type StoredPerson, selectPeople } from '../../members/person.ts';
import type { Reader } from '../../store/store.ts';
import type { LmsPerson } from './lms-person.ts';

type Identifiers = Pick<LmsPerson, 'email' | 'login' | 'studentNumber'>;

/** Finds the account that a person of an LMS may have already. A find proves nothing: somebody must confirm it. */
export class LookAlikes {
  readonly #directory: Directory;
  /** Accounts that no person of this LMS has yet. */
  readonly #unclaimed: Map<string | null, StoredPerson>;

  constructor(
    readonly people: StoredPerson[],
    claimed: ReadonlySet<string>,
  ) {
    this.#directory = new Directory(people);
    this.#unclaimed = new Map(
      people.filter(({ userId }) => !claimed.has(userId)).map((one) => [one.userId, one]),
    );
  }

  find(person: LmsPerson): StoredPerson | null {
    const hits = this.#directory.find({ ...person, lmsId: null }).flatMap(({ field, person: hit }) => {
      // Outside the course, a common login says nothing against two different emails.
      const isChance = field === 'login' && !hit.role && hit.email && person.email;
      return (!isChance && this.#unclaimed.get(hit.userId)) || [];
    });
    const byName = () =>
      [...this.#unclaimed.values()].find(
        ({ role, dropped, name }) => role && !dropped && isSameName(person.name, name),
      );
    return hits.find(({ role }) => role) ?? byName() ?? hits[0] ?? null;
  }

  /** An LMS that hides who people are could hide any student of a roster file. */
  mayHaveAccount(person: LmsPerson): boolean {
    if (person.isTestUser) return false;
    if (this.find(person)) return true;
    if (person.name || person.email) return false;
    return [...this.#unclaimed.values()].some(({ role, dropped }) => role === 'student' && !dropped);
  }

  /** Those of a person's identifiers that nobody has. */
  freeIdentifiers(person: LmsPerson): Identifiers {
    const taken = new Set(this.#directory.find({ ...person, lmsId: null }).map(({ field }) => field));
    const free = (field: keyof Identifiers) => (taken.has(field) ? null : person[field]);
    return { email: free('email'), login: free('login'), studentNumber: free('studentNumber') };
  }

  reserve(person: Person): void {
    this.#directory.replace(null, person);
  }
}

const NO_COURSE = '00000000-0000-0000-0000-000000000000';

export async function loadLookAlikes(
  store: Reader,
  { platformId, courseId = NO_COURSE }: { platformId: string; courseId?: string | undefined },
  persons: LmsPerson[],
): Promise<LookAlikes> {
  const names = persons.flatMap(({ email, login }) => [email, login].filter((name) => name !== null));
  const people = await selectPeople(store, courseId, names);
  const claimed = await store.db.ltiIdentity.findMany({
    where: { platformId, userId: { in: people.map(({ userId }) => userId) } },
    select: { userId: true },
  });
  return new LookAlikes(people, new Set(claimed.map(({ userId }) => userId)));
}
