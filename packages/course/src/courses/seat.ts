import { notFound, Refusal, type Role } from '@docgrade/contract';
import type { Actor } from '../accounts/actor.ts';
import type { Reader } from '../store/store.ts';

export interface CourseRow {
  id: string;
  slug: string;
  title: string;
  timeZone: string;
  archived: boolean;
}

/** A person in a course. Holding one is the proof that they may be there. */
export interface Seat {
  actor: Actor;
  course: CourseRow;
  role: Role;
  section: string | null;
}

export function isStaff(seat: Seat): boolean {
  return seat.role !== 'student';
}

export async function findSeat(store: Reader, actor: Actor, slug: string): Promise<Seat | null> {
  const [row] = await store.db.$queryRaw<(CourseRow & { role: Role | null; section: string | null })[]>`
    SELECT c.id, c.slug, c.title, c."timeZone", c.archived, m.role::text, m.section
    FROM "Course" c
    LEFT JOIN "Membership" m ON m."courseId" = c.id AND m."userId" = ${actor.userId}::uuid AND m."droppedAt" IS NULL
    WHERE c.slug = ${slug}`;
  if (!row) return null;
  const { role: memberRole, section, ...course } = row;
  const role = actor.isAdmin ? 'instructor' : memberRole;
  return role && { actor, course, role, section };
}

/** An outsider is told no more than they would be of a course that does not exist. */
export async function getSeat(
  store: Reader,
  actor: Actor,
  slug: string,
  need: 'member' | 'staff' | 'instructor',
): Promise<Seat> {
  const seat = await findSeat(store, actor, slug);
  if (!seat) throw notFound(`course "${slug}" that you belong to`);
  if (need === 'staff' && !isStaff(seat))
    throw new Refusal(403, 'forbidden', "Only the course's staff can do this.");
  if (need === 'instructor' && seat.role !== 'instructor') {
    throw new Refusal(403, 'forbidden', "Only the course's instructors can do this.");
  }
  return seat;
}
