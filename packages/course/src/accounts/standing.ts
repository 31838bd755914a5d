import type { Role } from '@docgrade/contract';
import type { Reader } from '../store/store.ts';
import type { Actor } from './actor.ts';

/** All that one would get by getting into an account. */
export interface Standing {
  isAdmin: boolean;
  /** Or signs in through an LMS. */
  hasPassword: boolean;
  wasInstructor: boolean;
  /** Dropped ones too: their work is kept, and they can be taken back. */
  memberships: { courseId: string; role: Role }[];
}

/** The courses whose people somebody manages: those they teach, or for an admin every one. */
export type Reach = ReadonlySet<string> | 'everywhere';

export async function loadReach(store: Reader, { userId, isAdmin }: Omit<Actor, 'name'>): Promise<Reach> {
  if (isAdmin) return 'everywhere';
  const taught = await store.db.membership.findMany({
    where: { userId, role: 'instructor', droppedAt: null },
  });
  return new Set(taught.map(({ courseId }) => courseId));
}

export async function loadStandings(store: Reader, userIds: string[]): Promise<Map<string, Standing>> {
  const rows = await store.db.$queryRaw<(Standing & { id: string })[]>`
    SELECT u.id, u."isAdmin", u."wasInstructor",
      u."passwordHash" IS NOT NULL OR EXISTS (SELECT FROM "LtiIdentity" WHERE "userId" = u.id) AS "hasPassword",
      (SELECT coalesce(json_agg(json_build_object('courseId', m."courseId", 'role', m.role)), '[]')
       FROM "Membership" m WHERE m."userId" = u.id) AS memberships
    FROM "User" u WHERE u.id = ANY(${userIds}::uuid[])`;
  return new Map(rows.map(({ id, ...standing }) => [id, standing]));
}

/**
 * Why an account's password, name, email and login are out of somebody's reach, or null if they are within it.
 * An instructor can add anybody to a course, so being in their course must not be enough.
 */
export function whyOutOfReach(standing: Standing | undefined, reach: Reach): string | null {
  if (!standing) return 'The account does not exist';
  if (reach === 'everywhere') return null;
  const { isAdmin, hasPassword, wasInstructor, memberships } = standing;
  if (isAdmin || memberships.some(({ courseId }) => !reach.has(courseId))) {
    return 'The account is also used outside your courses';
  }
  if (hasPassword && (wasInstructor || memberships.some(({ role }) => role === 'instructor'))) {
    return "The account is, or was, an instructor's";
  }
  return null;
}
