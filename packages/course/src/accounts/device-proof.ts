import { createHmac } from 'node:crypto';
import { isSameSecret, newSecret } from './secret.ts';

function sign(device: string, passwordHash: string): string {
  return `${device}.${createHmac('sha256', passwordHash).update(device).digest('base64url')}`;
}

/**
 * Shows that a browser once knew the present password. Such a browser has its own count of wrong passwords,
 * so nobody else's guesses can lock it out.
 */
export function newDeviceProof(passwordHash: string): string {
  return sign(newSecret(), passwordHash);
}

export function isDeviceProof(proof: string, passwordHash: string): boolean {
  return isSameSecret(proof, sign(proof.split('.')[0] ?? '', passwordHash));
}
