import { notFound, Refusal, type Role } from '@docgrade/contract';
import type { Actor } from '../accounts/actor.ts';
import { PREPARED } from '../store/prepared.ts';
import type { Store } from '../store/store.ts';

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

type SeatRow = CourseRow & { role: Role | null; section: string | null };

/** A row for each person, in order, or none where there is no such course. */
function selectSeats(store: Store, slug: string, userIds: string[]): Promise<SeatRow[]> {
  return store.db.$queryRaw`${PREPARED}
    SELECT c.id, c.slug, c.title, c."timeZone", c.archived, m.role::text, m.section
    FROM "Course" c CROSS JOIN unnest((SELECT ${userIds}::uuid[])) WITH ORDINALITY AS asked(id, place)
    LEFT JOIN "Membership" m ON m."courseId" = c.id AND m."userId" = asked.id AND m."droppedAt" IS NULL
    WHERE c.slug = ${slug} ORDER BY place`;
}

export async function findSeat(store: Store, actor: Actor, slug: string): Promise<Seat | null> {
  const row = await store.batcher.add<string, SeatRow | undefined>(`seats ${slug}`, actor.userId, (userIds) =>
    selectSeats(store, slug, userIds),
  );
  if (!row) return null;
  const { role: memberRole, section, ...course } = row;
  const role = actor.isAdmin ? 'instructor' : memberRole;
  return role && { actor, course, role, section };
}

/** An outsider is told no more than they would be of a course that does not exist. */
export async function getSeat(
  store: Store,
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
