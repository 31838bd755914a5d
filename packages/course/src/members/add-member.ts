import { InputError, type Member, type NewMember } from '@docgrade/contract';
import { audit } from '../audit/audit.ts';
import type { Seat } from '../courses/seat.ts';
import { lockName } from '../store/locks.ts';
import { type Store, transact } from '../store/store.ts';

export function addMember(store: Store, seat: Seat, input: NewMember): Promise<Member> {
  const { email, login, name, role, section, studentNumber } = input;
  if (!email && !login) throw new InputError('no-identity', 'Give an `email` or a `login`.');
  return transact(store, async (tx) => {
    await lockName(tx, 'accounts');
    const user =
      (await tx.db.user.findFirst({ where: email ? { email } : { login } })) ??
      (await tx.db.user.create({ data: { email, login, name } }));
    const key = { courseId: seat.course.id, userId: user.id };
    const membership = await tx.db.membership.upsert({
      where: { courseId_userId: key },
      create: { ...key, role, section, studentNumber },
      update: { role, section, studentNumber, droppedAt: null },
    });
    await audit(tx, seat, {
      action: 'member.added',
      userId: user.id,
      summary: `Added ${user.name} as ${role}`,
    });
    return {
      userId: user.id,
      name: user.name,
      email: user.email,
      login: user.login,
      hasPassword: user.passwordHash !== null,
      role,
      section: membership.section,
      studentNumber: membership.studentNumber,
      dropped: false,
    };
  });
}
