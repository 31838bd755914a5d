import { type ClassFilter, InputError } from '@docgrade/contract';
import { writeZip, type ZipEntry } from '@docgrade/lms';
import { z } from 'zod';
import type { Seat } from '../accounts/seat.ts';
import { type ExerciseRow, selectExercises } from '../exercises/exercise-rows.ts';
import { getTarget } from '../exercises/target.ts';
import { Prisma } from '../generated/client.ts';
import { batchesOf } from '../store/batches.ts';
import { rawRow, rawRows } from '../store/raw-rows.ts';
import type { Store } from '../store/store.ts';
import { type ListedStudent, selectClassList } from './class-list.ts';

const sizeSchema = z.object({ files: z.number(), bytes: z.number() });
const listedSchema = z.object({ id: z.string(), userId: z.string(), file: z.string() });

/** What the zip format holds without its 64-bit extension, with room for the headers. */
const MAX_FILES = 65_535;
const MAX_BYTES = 4e9;
const FILES_IN_A_BATCH = 200;

export interface SubmissionExport extends ClassFilter {
  exercise?: string | undefined;
  attempts: 'counted' | 'all';
}

/** Names repeat, so each has an identifier with it. */
function labelOf({ name, login, email, studentNumber, userId }: ListedStudent): string {
  return `${name} (${login ?? email ?? studentNumber ?? userId})`.replace(/[/\\]/g, '_');
}

async function checkSize(store: Store, exercises: ExerciseRow[], wanted: Prisma.Sql): Promise<void> {
  const { files, bytes } = await rawRow(store, sizeSchema)`
    SELECT count(*)::int AS files, coalesce(sum(octet_length(s.code)), 0)::float AS bytes FROM "Submission" s
    WHERE s."exerciseId" = ANY(${exercises.map(({ id }) => id)}::uuid[]) AND ${wanted}`;
  if (files <= MAX_FILES && bytes <= MAX_BYTES) return;
  throw new InputError(
    'zip-too-large',
    `A zip holds at most ${MAX_FILES} files and 4 GB, and this one would have ${files} files of ${Math.ceil(bytes / 1e6)} MB in all. Download one chapter, exercise or section at a time.`,
    413,
  );
}

/** Whatever is wrong with the request is thrown before the first byte. */
export async function exportSubmissions(
  store: Store,
  seat: Seat,
  { section, attempts, ...target }: SubmissionExport,
): Promise<AsyncIterable<Uint8Array>> {
  const courseId = seat.course.id;
  const exercises = await selectExercises(store, await getTarget(store, courseId, target));
  const students = await selectClassList(store, courseId, section);
  const labels = new Map(students.map((student) => [student.userId, labelOf(student)]));
  const counts = Prisma.sql`EXISTS (SELECT FROM "Grade" g
    WHERE g."exerciseId" = s."exerciseId" AND g."userId" = s."userId" AND g."submissionId" = s.id)`;
  const wanted = Prisma.sql`s."userId" = ANY(${[...labels.keys()]}::uuid[]) AND ${attempts === 'all' ? Prisma.sql`true` : counts}`;
  await checkSize(store, exercises, wanted);

  async function* entries(): AsyncIterable<ZipEntry> {
    for (const exercise of exercises) {
      const listed = await rawRows(store, listedSchema)`
        SELECT s.id, s."userId", CASE WHEN s.status = 'error' THEN 'not-graded' ELSE 'attempt-' ||
          count(*) FILTER (WHERE s.status <> 'error') OVER (PARTITION BY s."userId" ORDER BY s."createdAt", s.id) END AS file
        FROM "Submission" s WHERE s."exerciseId" = ${exercise.id}::uuid AND ${wanted}
        ORDER BY s."userId", s."createdAt", s.id`;
      for (const batch of batchesOf(listed, FILES_IN_A_BATCH)) {
        const rows = await store.db.submission.findMany({
          where: { id: { in: batch.map(({ id }) => id) } },
          select: { id: true, code: true },
        });
        const codes = new Map(rows.map(({ id, code }) => [id, code]));
        for (const { id, userId, file } of batch) {
          const own = `${exercise.chapterSlug}/${exercise.slug}/${labels.get(userId)}`;
          const path = attempts === 'all' ? `${own}/${file}.py` : `${own}.py`;
          yield { path, bytes: Buffer.from(codes.get(id) ?? '') };
        }
      }
    }
  }
  return writeZip(entries());
}
