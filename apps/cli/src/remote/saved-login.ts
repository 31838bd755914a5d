import { mkdir, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { writePrivateFile } from '../postgres/private-file.ts';
import { readJsonFile } from './json-file.ts';

const savedLoginSchema = z.object({
  url: z.string(),
  token: z.string(),
  /** Set where `login` made the token, which `logout` then revokes. */
  tokenId: z.string().optional(),
  course: z.string().optional(),
});
export type SavedLogin = z.infer<typeof savedLoginSchema>;

function loginPath(): string {
  return join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'docgrade', 'login.json');
}

export function findSavedLogin(): Promise<SavedLogin | null> {
  return readJsonFile(loginPath(), savedLoginSchema);
}

export async function saveLogin(login: SavedLogin): Promise<void> {
  await mkdir(dirname(loginPath()), { recursive: true, mode: 0o700 });
  await writePrivateFile(loginPath(), `${JSON.stringify(login, null, 2)}\n`);
}

export function forgetLogin(): Promise<void> {
  return rm(loginPath(), { force: true });
}
