import type { SimilarityReport } from '@docgrade/contract';
import { z } from 'zod';
import type { Seat } from '../accounts/seat.ts';
import { getExerciseRow } from '../exercises/exercise-rows.ts';
import { rawRows } from '../store/raw-rows.ts';
import type { Store } from '../store/store.ts';
import { codeShape } from './code-shape.ts';
import { MIN_TOKENS, type Side, similarPairs } from './similar-pairs.ts';
import { studentsSql } from './students.ts';

const authorSchema = z.object({ userId: z.string(), name: z.string(), submissionId: z.string() });
type Author = z.infer<typeof authorSchema>;

const answerSchema = authorSchema.extend({ code: z.string(), ownLines: z.array(z.number()) });

/** Compares the attempts that count. It only reads: no score depends on it. */
export async function getSimilarity(store: Store, seat: Seat, slug: string): Promise<SimilarityReport> {
  const exercise = await getExerciseRow(store, seat.course.id, slug);
  const rows = await rawRows(store, answerSchema)`
    SELECT g."userId", students.name, g."submissionId", s.code, r.grading -> 'ownLines' AS "ownLines"
    FROM "Grade" g JOIN (${studentsSql(seat.course.id, undefined)}) students USING ("userId")
    JOIN "Submission" s ON s.id = g."submissionId" JOIN "Result" r ON r.id = s."resultId"
    WHERE g."exerciseId" = ${exercise.id}::uuid ORDER BY s."createdAt"`;
  const answers = rows
    .map(({ code, ownLines, ...author }) => ({ author, shape: codeShape(code, ownLines) }))
    .filter(({ shape }) => shape.length >= MIN_TOKENS);
  const describe = ({ answer, lines }: Side<{ author: Author }>): Author & { lines: number[] } => ({
    ...answer.author,
    lines,
  });
  return {
    compared: answers.length,
    tooShort: rows.length - answers.length,
    pairs: similarPairs(answers).map(({ similarity, left, right }) => ({
      similarity,
      left: describe(left),
      right: describe(right),
    })),
  };
}
