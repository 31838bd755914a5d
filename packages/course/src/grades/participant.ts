import { InputError, notFound } from '@docgrade/contract';
import type { Seat } from '../courses/seat.ts';
import type { Learner } from '../policy/student-terms.ts';
import type { Reader } from '../store/store.ts';

export interface Participant extends Learner {
  name: string;
}

/** A member, dropped or not, or the caller: an admin has a seat in a course without being a member. */
export async function getParticipant(store: Reader, seat: Seat, userId: string): Promise<Participant> {
  const [participant] = await store.db.$queryRaw<Participant[]>`
    SELECT u.id AS "userId", u.name, coalesce(m.role::text, 'instructor') AS role, m.section
    FROM "User" u LEFT JOIN "Membership" m ON m."userId" = u.id AND m."courseId" = ${seat.course.id}::uuid
    WHERE u.id = ${userId}::uuid AND (m.role IS NOT NULL OR u.id = ${seat.actor.userId}::uuid)`;
  if (!participant) throw notFound('such person in this course');
  return participant;
}

export async function getStudent(store: Reader, seat: Seat, userId: string): Promise<Participant> {
  const participant = await getParticipant(store, seat, userId);
  if (participant.role === 'student') return participant;
  throw new InputError(
    'not-a-student',
    `${participant.name} is on the staff, and staff have no deadlines and no place in the gradebook. Choose a student.`,
  );
}
