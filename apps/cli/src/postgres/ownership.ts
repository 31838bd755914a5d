import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { open, readdir, rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

// The owner of a folder listens on a socket in it. Unlike a pid file, that cannot outlive its process,
// be mistaken for another process, or mean something else in another container.
const OWNER_SOCKET = /^owner-[0-9a-f]+$/;
const ATTEMPTS = 5;

/** A socket's path may be about 100 bytes long. On Linux an open folder has a short name at any depth. */
async function openFolder(folder: string) {
  const handle = await open(folder, 'r');
  const path = process.platform === 'linux' ? `/proc/self/fd/${handle.fd}` : folder;
  return { path, close: () => handle.close() };
}

async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code !== 'ECONNREFUSED' && code !== 'ENOENT';
  } finally {
    socket.destroy();
  }
}

async function listOwners(folder: string): Promise<{ path: string; alive: boolean }[]> {
  const paths = (await readdir(folder)).filter((name) => OWNER_SOCKET.test(name)).map((n) => join(folder, n));
  return Promise.all(paths.map(async (path) => ({ path, alive: await isListening(path) })));
}

/** Announces first and looks second, so of two that start at once at least one sees the other. */
async function tryClaim(folder: string): Promise<(() => Promise<void>) | null> {
  const mine = join(folder, `owner-${randomBytes(4).toString('hex')}`);
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen({ path: mine, writableAll: true }), 'listening');
  const release = async () => void (await once(server.close(), 'close'));

  const others = (await listOwners(folder)).filter(({ path }) => path !== mine);
  if (others.some(({ alive }) => alive)) {
    await release();
    return null;
  }
  await Promise.all(others.map(({ path }) => rm(path, { force: true })));
  return release;
}

/** Returns the function that gives the folder up again, or null when a living process owns it. */
export async function claimFolder(folder: string): Promise<(() => Promise<void>) | null> {
  const opened = await openFolder(folder);
  try {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const release = await tryClaim(opened.path);
      if (release) return () => release().finally(opened.close);
      await sleep(randomInt(20, 200));
    }
  } catch (error) {
    await opened.close();
    throw error;
  }
  await opened.close();
  return null;
}

export async function hasOwner(folder: string): Promise<boolean> {
  const opened = await openFolder(folder);
  const owners = await listOwners(opened.path).finally(opened.close);
  return owners.some(({ alive }) => alive);
}
