import { randomBytes } from 'node:crypto';
import { notFound, Refusal } from '@docgrade/contract';
import { sha256 } from '../store/hash.ts';
import type { Store } from '../store/store.ts';
import type { Actor } from './actor.ts';

export function newToken(): string {
  return `dg_${randomBytes(32).toString('base64url')}`;
}

export async function findActorByToken(store: Store, token: string): Promise<Actor | null> {
  const [actor] = await store.db.$queryRaw<Actor[]>`
    SELECT u.id AS "userId", u.name, u."isAdmin" FROM "ApiToken" t JOIN "User" u ON u.id = t."userId"
    WHERE t.hash = ${sha256(token)}`;
  return actor ?? null;
}

export async function createToken(
  store: Store,
  actor: Actor,
  userId: string,
  name: string,
): Promise<{ id: string; token: string }> {
  if (actor.userId !== userId && !actor.isAdmin) {
    throw new Refusal(403, 'forbidden', "Only that person or an admin can manage a person's tokens.");
  }
  if (!(await store.db.user.findUnique({ where: { id: userId } }))) throw notFound('such person');
  const token = newToken();
  const { id } = await store.db.apiToken.create({ data: { userId, name, hash: sha256(token) } });
  return { id, token };
}
