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
  if (happenings.length === 0) return;
  // One parameter for all: a roster makes thousands, which `createMany` would spell out value by value.
  await tx.db.$executeRaw`
    INSERT INTO "AuditEntry" ("courseId", "actorId", at, "userId", action, summary, details)
    SELECT ${by.course?.id ?? null}::uuid, ${by.actor?.userId ?? null}::uuid, ${tx.now()}::timestamptz,
      "userId", action, summary, coalesce(details, '{}')
    FROM json_to_recordset(${JSON.stringify(happenings)}::json) AS t("userId" uuid, action text, summary text, details jsonb)`;
}
