import { createLocalJWKSet, errors, type JWTVerifyGetKey } from 'jose';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { HttpClient } from '../http/http-client.ts';
import { callLms, parseAnswer } from './call-lms.ts';
import { LmsError } from './lms-error.ts';
import { type LtiPlatform, parsePublicKey } from './platform.ts';

const keySetSchema = z.object({ keys: z.array(z.looseObject({ kty: z.string() })) });

export class PlatformKeys {
  readonly #sets: LRUCache<string, JWTVerifyGetKey>;
  /** Anyone can post a token with a made-up key id, and must not be able to flood the LMS through us. */
  readonly #justRefetched = new LRUCache<string, true>({ max: 1000, ttl: 10_000 });

  constructor(http: HttpClient) {
    this.#sets = new LRUCache<string, JWTVerifyGetKey>({
      max: 1000,
      ttl: 10 * 60_000,
      noDeleteOnFetchRejection: true,
      async fetchMethod(url) {
        const response = await callLms(http, 'its key set', { url, headers: { accept: 'application/json' } });
        return createLocalJWKSet(parseAnswer(response, 'its key set', keySetSchema));
      },
    });
  }

  of({ publicKey, keySetUrl }: LtiPlatform): JWTVerifyGetKey {
    const pasted = publicKey && parsePublicKey(publicKey);
    if (pasted) return () => pasted;
    if (!keySetUrl) throw new LmsError('The registration has neither a key set URL nor a usable public key.');
    return async (header, token) => {
      const find = async (forceRefresh: boolean) =>
        (await this.#sets.forceFetch(keySetUrl, { forceRefresh }))(header, token);
      try {
        return await find(false);
      } catch (error) {
        if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
        const mayRefetch = !this.#justRefetched.has(keySetUrl);
        if (mayRefetch) this.#justRefetched.set(keySetUrl, true);
        // Without a refetch of its own, this still waits for one that is under way.
        return find(mayRefetch);
      }
    };
  }
}
