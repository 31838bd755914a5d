import { type ApiToken, notFound, type Page, Refusal } from '@docgrade/contract';
import { z } from 'zod';
import { audit } from '../audit/audit.ts';
import { sha256 } from '../store/hash.ts';
import { wholeList } from '../store/page.ts';
import { anyOf, PREPARED } from '../store/prepared.ts';
import { rawRows } from '../store/raw-rows.ts';
import { type Reader, type Store, transact } from '../store/store.ts';
import type { Actor } from './actor.ts';
import { newSecret } from './secret.ts';
import { getUserRow } from './user-rows.ts';

const tokenRowSchema = z.object({
  userId: z.string(),
  name: z.string(),
  isAdmin: z.boolean(),
  hash: z.string(),
  lastUsedAt: z.date().nullable(),
});

/** How far `lastUsedAt` may lag, so that nearly every call is authenticated without a write. */
const LAST_USE_LAG_MS = 5 * 60_000;

export interface NewToken {
  id: string;
  token: string;
}

export function newToken(): string {
  return `dg_${newSecret()}`;
}

async function selectActors(store: Store, hashes: string[]): Promise<(Actor | null)[]> {
  const rows = await rawRows(store, tokenRowSchema)`${PREPARED}
    SELECT u.id AS "userId", u.name, u."isAdmin", t.hash, t."lastUsedAt"
    FROM "ApiToken" t JOIN "User" u ON u.id = t."userId" WHERE t.hash = ${anyOf(hashes, 'text')}`;
  const now = store.now();
  const stale = rows.filter(
    ({ lastUsedAt }) => !lastUsedAt || now.getTime() - lastUsedAt.getTime() >= LAST_USE_LAG_MS,
  );
  if (stale.length > 0) {
    // A database that is out of room can still be read.
    await store.db.apiToken
      .updateMany({ where: { hash: { in: stale.map(({ hash }) => hash) } }, data: { lastUsedAt: now } })
      .catch((err: unknown) => store.log.warn({ err }, "a token's use was not recorded"));
  }
  const actors = new Map(rows.map(({ hash, userId, name, isAdmin }) => [hash, { userId, name, isAdmin }]));
  return hashes.map((hash) => actors.get(hash) ?? null);
}

export function findActorByToken(store: Store, token: string): Promise<Actor | null> {
  return store.batcher.add('tokens', sha256(token), (hashes) => selectActors(store, hashes));
}

export async function issueToken(store: Reader, userId: string, name: string): Promise<NewToken> {
  const token = newToken();
  const { id } = await store.db.apiToken.create({
    data: { userId, name, hash: sha256(token), createdAt: store.now() },
  });
  return { id, token };
}

async function checkOwner(store: Store, actor: Actor, userId: string): Promise<void> {
  if (actor.userId === userId) return;
  if (!actor.isAdmin) {
    throw new Refusal(403, 'forbidden', "Only that person or an admin can manage a person's tokens.");
  }
  await getUserRow(store, userId);
}

export async function createToken(
  store: Store,
  actor: Actor,
  userId: string,
  name: string,
): Promise<NewToken> {
  await checkOwner(store, actor, userId);
  return transact(store, async (tx) => {
    if (actor.userId !== userId) {
      const summary = `Made the API token "${name}" for another person`;
      await audit(tx, { actor, course: null }, { action: 'token.created', userId, summary });
    }
    return issueToken(tx, userId, name);
  });
}

export async function listTokens(store: Store, actor: Actor, userId: string): Promise<Page<ApiToken>> {
  await checkOwner(store, actor, userId);
  const tokens = await store.db.apiToken.findMany({ where: { userId }, orderBy: { id: 'desc' } });
  return wholeList(
    tokens.map(({ id, name, createdAt, lastUsedAt }) => ({
      id,
      name,
      createdAt: createdAt.toISOString(),
      lastUsedAt: lastUsedAt?.toISOString() ?? null,
    })),
  );
}

export async function revokeToken(store: Store, actor: Actor, userId: string, id: string): Promise<void> {
  await checkOwner(store, actor, userId);
  const { count } = await store.db.apiToken.deleteMany({ where: { id, userId } });
  if (count === 0) throw notFound('such token');
}
