import { createCipheriv, createDecipheriv, createSecretKey, type KeyObject, randomBytes } from 'node:crypto';

const VERSION = 'v1';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/**
 * Encrypts secrets at rest as `v1.` and the base64url of nonce, tag and ciphertext (AES-256-GCM).
 * A value opens only under the `purpose` that it was sealed with, so it cannot be moved to another use.
 */
export class SecretBox {
  readonly #key: KeyObject;

  constructor(key: Uint8Array) {
    if (key.length !== 32) throw new Error(`The encryption key must be 32 bytes, not ${key.length}.`);
    this.#key = createSecretKey(key);
  }

  seal(secret: string, purpose = ''): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#key, nonce).setAAD(
      Buffer.from(`${VERSION}.${purpose}`),
    );
    const encrypted = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
    return `${VERSION}.${Buffer.concat([nonce, cipher.getAuthTag(), encrypted]).toString('base64url')}`;
  }

  open(sealed: string, purpose = ''): string {
    if (!sealed.startsWith(`${VERSION}.`)) throw new Error('A stored secret is in an unknown format.');
    const bytes = Buffer.from(sealed.slice(VERSION.length + 1), 'base64url');
    try {
      const decipher = createDecipheriv('aes-256-gcm', this.#key, bytes.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAAD(Buffer.from(`${VERSION}.${purpose}`));
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      return Buffer.concat([
        decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)),
        decipher.final(),
      ]).toString();
    } catch {
      throw new Error(
        'A stored secret cannot be decrypted: the encryption key has changed, or the value is damaged.',
      );
    }
  }
}
