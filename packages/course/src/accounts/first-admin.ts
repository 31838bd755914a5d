import { sha256 } from '../store/hash.ts';
import { type Reader, type Store, transact } from '../store/store.ts';
import type { Actor } from './actor.ts';
import { lockAccounts, oldestAdmin } from './user-rows.ts';

export interface FirstAdmin {
  admin: Actor;
  /** True on the very first start. */
  created: boolean;
  /** Whether the token that was offered now works. */
  tokenWorks: boolean;
}

/**
 * Makes the first admin and the operator's token.
 * @param replace Whether `token` takes the place of an earlier operator's token, as one from the settings does.
 */
export function ensureFirstAdmin(store: Store, token: string, replace: boolean): Promise<FirstAdmin> {
  return transact(store, async (tx) => {
    await lockAccounts(tx);
    const existing = await oldestAdmin(tx);
    const user =
      existing ??
      (await tx.db.user.create({ data: { name: 'Administrator', login: 'admin', isAdmin: true } }));
    const hash = sha256(token);
    if (replace || !existing) {
      await tx.db.apiToken.deleteMany({ where: { bootstrap: true, hash: { not: hash } } });
      await tx.db.apiToken.upsert({
        where: { hash },
        create: { userId: user.id, name: "The operator's token", hash, bootstrap: true },
        update: { userId: user.id },
      });
    }
    const tokenWorks = (await tx.db.apiToken.count({ where: { hash } })) > 0;
    return { admin: { userId: user.id, name: user.name, isAdmin: true }, created: !existing, tokenWorks };
  });
}

export async function isSetupNeeded(store: Reader): Promise<boolean> {
  return (await store.db.user.count({ where: { isAdmin: true, passwordHash: { not: null } } })) === 0;
}
