import { notFound, Refusal, type Role, roleSchema } from '@docgrade/contract';
import { z } from 'zod';
import { PREPARED } from '../store/prepared.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Store } from '../store/store.ts';
import type { Actor } from './actor.ts';

const courseRowSchema = z.object({
  id: z.string(),
  slug: z.string(),
  title: z.string(),
  timeZone: z.string(),
  archived: z.boolean(),
});
export type CourseRow = z.infer<typeof courseRowSchema>;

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

const seatRowSchema = courseRowSchema.extend({ role: roleSchema.nullable(), section: z.string().nullable() });
type SeatRow = z.infer<typeof seatRowSchema>;

/** A row for each person, in order, or none where there is no such course. */
function selectSeats(store: Store, slug: string, userIds: string[]): Promise<SeatRow[]> {
  return rawRows(store, seatRowSchema)`${PREPARED}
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
