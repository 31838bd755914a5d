import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type Actor, ensureFirstAdmin, newToken, type Store } from '@docgrade/course';
import { findText, writePrivateFile } from '../postgres/private-file.ts';
import type { Settings } from '../settings.ts';

export interface Operator {
  admin: Actor;
  firstStart: boolean;
  /** The file that holds a working admin token, where docgrade made one. */
  tokenFile: string | null;
}

/** The database holds only the token's hash, so one that docgrade makes is kept in a private file. */
export async function ensureOperator(store: Store, { adminToken, dataDir }: Settings): Promise<Operator> {
  if (adminToken) {
    const { admin, created } = await ensureFirstAdmin(store, adminToken, true);
    return { admin, firstStart: created, tokenFile: null };
  }
  const file = join(dataDir, 'admin-token');
  const kept = (await findText(file))?.trim();
  const token = kept || newToken();
  if (!kept) {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    await writePrivateFile(file, `${token}\n`);
  }
  const { admin, created, tokenWorks } = await ensureFirstAdmin(store, token, false);
  return { admin, firstStart: created, tokenFile: tokenWorks ? file : null };
}
