import type { RosterPerson } from '@docgrade/lms';
import type { Person } from './person.ts';

/** From the surest to the least sure. The last two hold only within a course. */
export const IDENTIFIERS = ['email', 'login', 'studentNumber', 'lmsId'] as const;
export type Identifier = (typeof IDENTIFIERS)[number];

export interface Hit {
  field: Identifier;
  person: Person;
}

function keyOf(field: Identifier, value: string): string {
  return `${field === 'email' ? 'login' : field}:${value.toLowerCase()}`;
}

function keysOf(person: Pick<Person, Identifier>): { field: Identifier; key: string }[] {
  return IDENTIFIERS.flatMap((field) => {
    const value = person[field];
    return value ? { field, key: keyOf(field, value) } : [];
  });
}

/** Finds people by any identifier. An email also finds whoever has it as their login, and the other way round. */
export class Directory {
  readonly #people = new Map<string, Person>();

  constructor(people: Person[]) {
    for (const person of people) this.replace(null, person);
  }

  /** Everybody whom an identifier names, the surest first. */
  find(identifiers: Pick<RosterPerson, Identifier>): Hit[] {
    return keysOf(identifiers).flatMap(({ field, key }) => {
      const person = this.#people.get(key);
      return person ? { field, person } : [];
    });
  }

  replace(before: Person | null, after: Person): void {
    for (const { key } of before ? keysOf(before) : []) this.#people.delete(key);
    for (const { key } of keysOf(after)) this.#people.set(key, after);
  }
}
