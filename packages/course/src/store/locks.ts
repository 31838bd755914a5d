import type { Transaction } from './store.ts';

/** For a change that can touch many grades. It waits for, and holds off, every `lockCell` in the course. */
export async function lockCourse(tx: Transaction, courseId: string): Promise<void> {
  await tx.db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${courseId}, 0))`;
}

/** For a change to one student's attempts or grade in one exercise. */
export async function lockCell(
  tx: Transaction,
  cell: { courseId: string; exerciseId: string; userId: string },
): Promise<void> {
  await tx.db.$executeRaw`SELECT
    pg_advisory_xact_lock_shared(hashtextextended(${cell.courseId}, 0)),
    pg_advisory_xact_lock(hashtextextended(${cell.exerciseId + cell.userId}, 0))`;
}

/** For whatever else must not happen twice at once. */
export async function lockName(tx: Transaction, name: string): Promise<void> {
  await tx.db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 1))`;
}
