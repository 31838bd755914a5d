import { randomBytes, timingSafeEqual } from 'node:crypto';
import { sha256 } from '../store/hash.ts';

/** 256 random bits: too many to guess, so a plain hash is enough to store them. */
export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

export function isSameSecret(one: string, other: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(one)), Buffer.from(sha256(other)));
}
