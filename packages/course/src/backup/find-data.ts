import type pg from 'pg';

/**
 * Says what would be lost. Null for an installation whose admin has at most chosen a password and tried the example.
 * The schema may be any release's, so this reads only what the first one had.
 */
export async function findData(client: pg.Client, exampleCourse: string): Promise<string | null> {
  const { rows } = await client.query<{ isUsed: boolean; counts: Record<string, number> }>(
    `SELECT (SELECT count(*) FROM "User") > 1
         OR EXISTS (SELECT FROM "Course" WHERE slug <> $1 OR "createdAt" > (SELECT min("createdAt") + '1 min' FROM "User"))
         OR EXISTS (SELECT FROM "WebhookEndpoint") OR EXISTS (SELECT FROM "LtiPlatform")
         OR EXISTS (SELECT FROM "AuditEntry" WHERE action NOT IN ('course.created', 'chapter.imported', 'link.used'))
         -- The entries of one import are written by one transaction.
         OR (SELECT count(DISTINCT xmin::text) FROM "AuditEntry" WHERE action = 'chapter.imported') > 1 AS "isUsed",
       json_build_object('course', (SELECT count(*) FROM "Course"), 'account', (SELECT count(*) FROM "User"),
         'submission', (SELECT count(*) FROM "Submission")) AS counts`,
    [exampleCourse],
  );
  const [found] = rows;
  if (!found?.isUsed) return null;
  return Object.entries(found.counts)
    .map(([noun, count]) => `${count} ${noun}${count === 1 ? '' : 's'}`)
    .join(', ');
}
