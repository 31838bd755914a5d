import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { Refusal } from '@docgrade/contract';
import pLimit from 'p-limit';
import type { ScryptCost } from '../store/store.ts';

/** Of OWASP's equally strong settings for scrypt, the one that takes 32 MB. */
const COST: ScryptCost = { ln: 15, r: 8, p: 3 };
const SALT_BYTES = 16;
const KEY_BYTES = 32;
const PHC_STRING = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([^$]+)\$([^$]+)$/;

/** One queue for the process, as what it guards is the process's: memory, and libuv's four threads. */
const hashing = pLimit(2);
const MAX_WAITING = 500;

function derive(password: string, salt: Buffer, { ln, r, p }: ScryptCost): Promise<Buffer> {
  if (hashing.pendingCount >= MAX_WAITING) {
    throw new Refusal(503, 'busy', 'Too many people are signing in at once. Try again shortly.', 15);
  }
  const options = { N: 2 ** ln, r, p, maxmem: 2 ** ln * r * 256 };
  return hashing(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        // Keyboards differ in how they spell an accent.
        scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
          error ? reject(error) : resolve(key),
        );
      }),
  );
}

/** A PHC string, which carries its own cost, so that a later cost leaves it valid. */
export async function hashPassword(password: string, cost = COST): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  const parts = [salt, await derive(password, salt, cost)].map((bytes) =>
    bytes.toString('base64').replaceAll('=', ''),
  );
  return `$scrypt$ln=${cost.ln},r=${cost.r},p=${cost.p}$${parts.join('$')}`;
}

/** Takes as long without a hash as with one, so that time does not tell who has an account. */
export async function verifyPassword(
  password: string,
  hash: string | null,
  usualCost = COST,
): Promise<boolean> {
  const [, ln, r, p, salt, key] = PHC_STRING.exec(hash ?? '') ?? [];
  if (!salt || !key) {
    await hashPassword(password, usualCost);
    return false;
  }
  const cost = { ln: Number(ln), r: Number(r), p: Number(p) };
  return timingSafeEqual(
    await derive(password, Buffer.from(salt, 'base64'), cost),
    Buffer.from(key, 'base64'),
  );
}
