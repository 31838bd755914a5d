import { Refusal } from '@docgrade/contract';
import { z } from 'zod';
import type { User as UserRow } from '../generated/client.ts';
import { sha256 } from '../store/hash.ts';
import { type Rate, spendRate } from '../store/rate.ts';
import { rawRows } from '../store/raw-rows.ts';
import { type Store, type Transaction, transact } from '../store/store.ts';
import type { Actor } from './actor.ts';
import { isDeviceProof, newDeviceProof } from './device-proof.ts';
import { hashPassword, verifyPassword } from './password-hash.ts';
import { type NewSession, startSession } from './sessions.ts';
import { resetRate } from './throttle.ts';
import { issueToken, type NewToken } from './tokens.ts';
import { findUserRow, getUserRow, lockAccounts } from './user-rows.ts';

const TRIES: Rate = { what: 'tries at a password', limit: 10, seconds: 300 };

interface Credentials {
  identifier: string;
  password: string;
}

/** A try is counted before it is checked, so that tries made all at once gain nothing. */
async function tryPassword(
  store: Store,
  who: string,
  password: string,
  hash: string | null,
): Promise<boolean> {
  await spendRate(store, TRIES, sha256(who));
  const isRight = await verifyPassword(password, hash, store.passwordCost);
  if (isRight) await resetRate(store, TRIES, sha256(who));
  return isRight;
}

/** A reset may land while a password waits to be checked. This holds off the next one until the commit. */
async function holdPassword(tx: Transaction, { id, passwordHash }: UserRow): Promise<boolean> {
  const rows = await rawRows(tx, z.unknown())`
    SELECT 1 FROM "User" WHERE id = ${id}::uuid AND "passwordHash" = ${passwordHash} FOR SHARE`;
  return rows.length > 0;
}

async function admit<T>(
  store: Store,
  { identifier, password }: Credentials,
  deviceProof: string | undefined,
  grant: (tx: Transaction, userId: string) => Promise<T>,
): Promise<T> {
  const user = await findUserRow(store, identifier);
  const hash = user?.passwordHash ?? null;
  // Counted by what was typed, so that the throttle treats a name without an account as any other.
  const isKnownDevice = deviceProof && hash && isDeviceProof(deviceProof, hash);
  const who = isKnownDevice ? `device ${deviceProof}` : `name ${identifier.toLowerCase()}`;
  const wrong = new Refusal(401, 'wrong-credentials', 'The email or login, or the password, is wrong.');
  if (!(await tryPassword(store, who, password, hash)) || !user) throw wrong;
  return transact(store, async (tx) => {
    if (!(await holdPassword(tx, user))) throw wrong;
    return grant(tx, user.id);
  });
}

export function signIn(store: Store, credentials: Credentials, deviceProof?: string): Promise<NewSession> {
  return admit(store, credentials, deviceProof, startSession);
}

export function exchangePassword(store: Store, input: Credentials & { name: string }): Promise<NewToken> {
  return admit(store, input, undefined, (tx, userId) => issueToken(tx, userId, input.name));
}

/** Voids the person's links and ends their sessions, but for the one whose token is `keep`. */
export async function storePassword(
  tx: Transaction,
  userId: string,
  passwordHash: string,
  keep?: string,
): Promise<void> {
  await tx.db.user.update({ where: { id: userId }, data: { passwordHash } });
  await tx.db.session.deleteMany({ where: { userId, hash: { not: keep && sha256(keep) } } });
  await tx.db.accountLink.deleteMany({ where: { userId } });
}

/** @returns The device proof for the new password. */
export async function changePassword(
  store: Store,
  actor: Actor,
  { currentPassword, password }: { currentPassword: string; password: string },
  sessionToken: string | undefined,
): Promise<string> {
  const user = await getUserRow(store, actor.userId);
  if (user.passwordHash === null) {
    throw new Refusal(
      409,
      'no-password',
      'You have no password yet. Ask your instructor for an invitation link.',
    );
  }
  const wrong = new Refusal(403, 'wrong-password', 'The current password is wrong.');
  if (!(await tryPassword(store, `user ${user.id}`, currentPassword, user.passwordHash))) throw wrong;
  const passwordHash = await hashPassword(password, store.passwordCost);
  await transact(store, async (tx) => {
    await lockAccounts(tx);
    if (!(await holdPassword(tx, user))) throw wrong;
    await storePassword(tx, user.id, passwordHash, sessionToken);
  });
  return newDeviceProof(passwordHash);
}
