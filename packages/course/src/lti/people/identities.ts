import { Refusal } from '@docgrade/contract';
import { type Author, audit } from '../../audit/audit.ts';
import { Prisma } from '../../generated/client.ts';
import { queueScores } from '../../outbox/queue-scores.ts';
import type { Transaction } from '../../store/store.ts';

/** From now on these people of the LMS sign in to these accounts. The caller has made sure who they are. */
export async function linkAccounts(
  tx: Transaction,
  by: Author,
  platformId: string,
  links: { subject: string; userId: string; name: string }[],
): Promise<void> {
  const data = links.map(({ subject, userId }) => ({ platformId, subject, userId, madeAccount: false }));
  const { count } = await tx.db.ltiIdentity.createMany({ data, skipDuplicates: true });
  if (count < links.length) {
    throw new Refusal(
      409,
      'already-linked',
      "An account can belong to only one person of an LMS, and this one is taken. An instructor can undo that on the course's LMS page.",
    );
  }
  await audit(
    tx,
    by,
    ...links.map(({ subject, userId, name }) => ({
      action: 'member.linked',
      userId,
      summary: `Linked the account of ${name} to a person of the LMS`,
      details: { platformId, subject },
    })),
  );
  const subjects = links.map(({ subject }) => subject);
  await queueScores(
    tx,
    Prisma.sql`x."platformId" = ${platformId}::uuid AND m.subject = ANY(${subjects}::text[])`,
  );
}
