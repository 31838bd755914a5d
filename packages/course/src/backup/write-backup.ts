import { randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { InputError } from '@docgrade/contract';
import { BackupReader } from './backup-reader.ts';
import { dump, type Origin, takeSnapshot } from './dump.ts';
import type { Contents, Watch } from './format.ts';
import { inSession } from './session.ts';

/** A slip of the hand must not cost a file. */
async function checkReplaceable(file: string): Promise<void> {
  const found = await stat(file).catch(() => null);
  if (!found || (found.isFile() && found.size === 0)) return;
  if (found.isFile()) {
    const reader = new BackupReader(file);
    const header = await reader.header().catch(() => null);
    reader.close();
    if (header) return;
  }
  throw new InputError('not-a-backup', `${file} exists and is not a docgrade backup. Choose another name.`);
}

async function sync(path: string): Promise<void> {
  const handle = await open(path, 'r');
  await handle.sync().finally(() => handle.close());
}

function explain(file: string, error: unknown): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  const cause = {
    ENOENT: 'its folder does not exist',
    ENOTDIR: 'its folder does not exist',
    EACCES: 'this user may not write to its folder',
    EROFS: 'its folder is read-only',
    ENOSPC: 'the disk is full',
  }[code ?? ''];
  return syscall ? new InputError('cannot-write', `Cannot write ${file}: ${cause ?? message}.`) : error;
}

/** Afterwards `file` is a whole backup that only this user can read, or else is as it was. */
export async function writeBackup(
  { databaseUrl, file, ...origin }: Origin & { databaseUrl: string; file: string },
  watch: Watch,
): Promise<Contents> {
  await checkReplaceable(file);
  const draft = `${file}.${randomBytes(4).toString('hex')}.partial`;
  try {
    const { header, rows } = await inSession(databaseUrl, watch.signal, async (client) => {
      const snapshot = await takeSnapshot(client, origin);
      await pipeline(
        dump(client, snapshot, watch),
        createGzip({ level: 3 }),
        createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true }),
        { signal: watch.signal },
      );
      return snapshot;
    });
    await rename(draft, file);
    await sync(dirname(file));
    return { header, rows };
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw explain(file, error);
  }
}
