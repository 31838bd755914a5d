import type { Prisma } from '../generated/client.ts';
import type { Transaction } from '../store/store.ts';

/** Who did it, and in which course. A `Seat` is one. */
export interface Author {
  /** Null for docgrade itself. */
  actor: { userId: string } | null;
  /** Null for a change to the installation. */
  course: { id: string } | null;
}

export interface Happening {
  /** `subject.verb`, such as `policy.changed`. */
  action: string;
  summary: string;
  /** The person whom it concerns. */
  userId?: string;
  details?: Prisma.InputJsonObject;
}

/** Call it in the transaction that makes the change. */
export async function audit(tx: Transaction, by: Author, ...happenings: Happening[]): Promise<void> {
  await tx.db.auditEntry.createMany({
    data: happenings.map(({ details = {}, ...happening }) => ({
      ...happening,
      details,
      courseId: by.course?.id,
      actorId: by.actor?.userId,
      at: tx.now(),
    })),
  });
}
