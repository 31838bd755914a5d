import { execFile } from 'node:child_process';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';

export interface Account {
  uid: number;
  gid: number;
}

async function findAccount(name: string): Promise<Account | null> {
  const id = async (flag: string) => Number((await promisify(execFile)('id', [flag, name])).stdout);
  try {
    return { uid: await id('-u'), gid: await id('-g') };
  } catch {
    return null;
  }
}

/**
 * PostgreSQL refuses to run as root, so root runs it as someone else; for other users this is undefined.
 * An existing cluster keeps its owner, so one start with sudo does not take it from an ordinary user.
 */
export async function chooseAccount(cluster: string): Promise<Account | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const owner = await stat(cluster).catch(() => null);
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const account = (await findAccount('postgres')) ?? (await findAccount('nobody'));
  if (account) return account;
  throw new Error(
    'PostgreSQL cannot run as root, and this system has no user "postgres" or "nobody". ' +
      'Run `useradd --system postgres`, or start docgrade as an ordinary user.',
  );
}

/** Gives the account a folder that root made or copied. The top comes last: it marks the work as done. */
export async function handOver(folder: string, account: Account | undefined): Promise<void> {
  if (!account || (await stat(folder)).uid === account.uid) return;
  const inside = (await readdir(folder, { recursive: true })).map((name) => join(folder, name));
  for (const path of [...inside, folder]) await lchown(path, account.uid, account.gid);
}
