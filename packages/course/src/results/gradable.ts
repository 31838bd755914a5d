import { z } from 'zod';
import { PREPARED } from '../store/prepared.ts';
import { rawRow } from '../store/raw-rows.ts';
import type { Reader } from '../store/store.ts';

/** A submission, as a worker needs it. */
export const gradableSchema = z.object({
  id: z.string(),
  code: z.string(),
  userId: z.string(),
  courseId: z.string(),
  exerciseId: z.string(),
  /** The exercise's current version. */
  version: z.number(),
  /** What to cache that version by: after a restore, its number may be given again. */
  versionId: z.string(),
});
export type Gradable = z.infer<typeof gradableSchema>;

export function getGradable(store: Reader, submissionId: string): Promise<Gradable> {
  return rawRow(store, gradableSchema)`${PREPARED}
    SELECT s.id, s.code, s."userId", s."exerciseId", e."courseId", e.version, v.id AS "versionId"
    FROM "Submission" s JOIN "Exercise" e ON e.id = s."exerciseId"
    JOIN "ExerciseVersion" v ON v."exerciseId" = e.id AND v.number = e.version
    WHERE s.id = ${submissionId}::uuid`;
}
