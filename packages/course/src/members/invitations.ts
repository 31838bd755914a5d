import type { Invitations } from '@docgrade/contract';
import { draftLink } from '../accounts/issue-links.ts';
import { loadPrivileges, loadReach, whyOutOfReach } from '../accounts/reach.ts';
import type { Seat } from '../accounts/seat.ts';
import { audit } from '../audit/audit.ts';
import type { Prisma } from '../generated/client.ts';
import { type Store, transact } from '../store/store.ts';
import { identityOf, selectPeople } from './person.ts';

/** Earlier invitations keep working: they may be in people's mail already. */
export function inviteMembers(store: Store, seat: Seat, publicUrl: string): Promise<Invitations> {
  return transact(store, async (tx) => {
    const people = (await selectPeople(tx, seat.course.id)).filter(
      ({ dropped, hasPassword }) => !dropped && !hasPassword,
    );
    const privilegesOf = await loadPrivileges(
      tx,
      people.map(({ userId }) => userId),
    );
    const reach = await loadReach(tx, seat.actor);
    const invitations: Invitations = { invited: [], skipped: [] };
    const rows: Prisma.AccountLinkCreateManyInput[] = [];
    for (const person of people) {
      const { userId, name } = person;
      const reason = whyOutOfReach(privilegesOf.get(userId), reach);
      if (reason) {
        invitations.skipped.push({ userId, name, reason: `${reason}, so only an admin can invite them.` });
        continue;
      }
      const { link, row } = draftLink(
        tx,
        { kind: 'invitation', userId, issuedById: seat.actor.userId },
        publicUrl,
      );
      invitations.invited.push({ userId, ...identityOf(person), ...link });
      rows.push(row);
    }
    if (rows.length === 0) return invitations;
    await tx.db.accountLink.createMany({ data: rows });
    const summary = `Invited ${rows.length} ${rows.length === 1 ? 'person' : 'people'}`;
    await audit(tx, seat, { action: 'members.invited', summary });
    return invitations;
  });
}
