import { Prisma } from '../generated/client.ts';

/** A query for the course's current students, as `userId` and `name`. */
export function studentsSql(courseId: string, section: string | undefined): Prisma.Sql {
  return Prisma.sql`
    SELECT m."userId", u.name FROM "Membership" m JOIN "User" u ON u.id = m."userId"
    WHERE m."courseId" = ${courseId}::uuid AND m.role = 'student' AND m."droppedAt" IS NULL
      ${section === undefined ? Prisma.empty : Prisma.sql`AND m.section = ${section}`}`;
}
