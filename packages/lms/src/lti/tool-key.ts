import { createPrivateKey, createPublicKey, generateKeyPair, type KeyObject } from 'node:crypto';
import { promisify } from 'node:util';
import { calculateJwkThumbprint, exportJWK, type JSONWebKeySet, type JWTPayload, SignJWT } from 'jose';

/** Moodle refuses a token that was issued even a second ahead of its own clock. */
const BACKDATE_SECONDS = 30;
const LIFETIME_SECONDS = 300;

/** A new private key as PKCS #8 PEM. Store it sealed. */
export async function generateToolKey(): Promise<string> {
  const { privateKey } = await promisify(generateKeyPair)('rsa', { modulusLength: 2048 });
  return privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
}

export class ToolKey {
  readonly #private: KeyObject;
  readonly #public: KeyObject;

  constructor(pem: string) {
    this.#private = createPrivateKey(pem);
    this.#public = createPublicKey(pem);
  }

  async publicKey(): Promise<{ jwks: JSONWebKeySet; pem: string }> {
    const jwk = { ...(await exportJWK(this.#public)), kid: await this.#id(), alg: 'RS256', use: 'sig' };
    return { jwks: { keys: [jwk] }, pem: this.#public.export({ type: 'spki', format: 'pem' }).toString() };
  }

  async sign(claims: JWTPayload): Promise<string> {
    const issuedAt = Math.floor(Date.now() / 1000) - BACKDATE_SECONDS;
    return new SignJWT(claims)
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT', kid: await this.#id() })
      .setIssuedAt(issuedAt)
      .setExpirationTime(issuedAt + LIFETIME_SECONDS)
      .sign(this.#private);
  }

  async #id(): Promise<string> {
    return calculateJwkThumbprint(await exportJWK(this.#public));
  }
}
