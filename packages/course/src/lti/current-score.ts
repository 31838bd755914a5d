import type { Column } from '../gradebook/columns.ts';
import { sumPoints } from '../policy/compute-grade.ts';
import type { Reader } from '../store/store.ts';

export interface CurrentScore {
  /** Null where nothing is graded, or all is excused. */
  points: number | null;
  maxPoints: number;
  submittedAt?: Date | undefined;
}

/** As the gradebook adds them up: excused work is out of the maximum, and work not handed in counts as none. */
export async function currentScore(store: Reader, userId: string, parts: Column[]): Promise<CurrentScore> {
  const grades = await store.db.$queryRaw<
    { exerciseId: string; points: number | null; excused: boolean; at: Date | null }[]
  >`
    SELECT g."exerciseId", g.points, g.excused, s."createdAt" AS at
    FROM "Grade" g LEFT JOIN "Submission" s ON s.id = g."submissionId"
    WHERE g."userId" = ${userId}::uuid AND g."exerciseId" = ANY(${parts.map(({ exercise }) => exercise.id)}::uuid[])
    ORDER BY at DESC NULLS LAST`;
  const excused = new Set(grades.filter((grade) => grade.excused).map(({ exerciseId }) => exerciseId));
  const maxPoints = sumPoints(parts.map(({ exercise, points }) => (excused.has(exercise.id) ? 0 : points)));
  const graded = grades.filter((grade) => !grade.excused && grade.points !== null);
  if (graded.length === 0 || maxPoints === 0) return { points: null, maxPoints };
  return {
    points: sumPoints(graded.map(({ points }) => points)),
    maxPoints,
    submittedAt: graded[0]?.at ?? undefined,
  };
}
