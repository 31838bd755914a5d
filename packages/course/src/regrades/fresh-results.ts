import { z } from 'zod';
import { Prisma } from '../generated/client.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Reader } from '../store/store.ts';

/**
 * A query for the results of a regrade that may come to count: those against the current version, of submissions that
 * are not with the live queue and that no later regrade has settled. Both the preview and the real thing read it.
 */
export function freshResults(regradeId: string): Prisma.Sql {
  return Prisma.sql`
    SELECT i."submissionId", i."resultId", s."exerciseId"
    FROM "RegradeItem" i JOIN "Submission" s ON s.id = i."submissionId" JOIN "Exercise" e ON e.id = s."exerciseId"
    WHERE i."regradeId" = ${regradeId}::uuid AND i."resultId" IS NOT NULL AND i.version = e.version
      AND s.status <> 'queued'
      AND NOT EXISTS (
        SELECT FROM "Regrade" later JOIN "RegradeItem" j ON j."regradeId" = later.id
        WHERE later.id > ${regradeId}::uuid AND later.status = 'applied'
          AND j."submissionId" = i."submissionId" AND j.version IS NOT NULL)`;
}

/** The exercises in which a fresh result differs from the current one in anything that a grade is made from. */
export async function selectAffectedExercises(store: Reader, regradeId: string): Promise<Set<string>> {
  const rows = await rawRows(store, z.object({ exerciseId: z.string() }))`
    SELECT DISTINCT f."exerciseId"
    FROM (${freshResults(regradeId)}) f JOIN "Result" n ON n.id = f."resultId"
    JOIN "Submission" s ON s.id = f."submissionId" LEFT JOIN "Result" o ON o.id = s."resultId"
    WHERE (n."testScore", n.violated, n."keptScore", n.verdict)
      IS DISTINCT FROM (o."testScore", o.violated, o."keptScore", o.verdict)`;
  return new Set(rows.map(({ exerciseId }) => exerciseId));
}

/** The items that were graded against a version that is no longer the current one. */
export function selectOutdatedItems(
  store: Reader,
  regradeId: string,
): Promise<{ id: string; exercise: string }[]> {
  return rawRows(store, z.object({ id: z.string(), exercise: z.string() }))`
    SELECT i.id, e.name AS exercise
    FROM "RegradeItem" i JOIN "Submission" s ON s.id = i."submissionId" JOIN "Exercise" e ON e.id = s."exerciseId"
    WHERE i."regradeId" = ${regradeId}::uuid AND i.version <> e.version`;
}
