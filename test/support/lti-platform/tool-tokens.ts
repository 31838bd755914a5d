import { createPublicKey } from 'node:crypto';
import { createRemoteJWKSet, type JWTPayload, type JWTVerifyOptions, jwtVerify } from 'jose';
import type { Site } from './site.ts';

/** Verifies a token that the tool signed, with no allowance for a clock that runs ahead. */
export async function verifyToolToken(
  site: Site,
  token: string,
  options: JWTVerifyOptions,
): Promise<JWTPayload> {
  const { publicKey, keySetUrl = '' } = site.registeredTool;
  const key = publicKey ? () => createPublicKey(publicKey) : createRemoteJWKSet(loopback(keySetUrl));
  const { payload, protectedHeader } = await jwtVerify(token, key, {
    algorithms: ['RS256'],
    issuer: site.clientId,
    maxTokenAge: '5m',
    ...options,
    requiredClaims: ['exp', ...(options.requiredClaims ?? [])],
  });
  if (!protectedHeader.kid) throw new Error('The token has no kid.');
  if (typeof payload.aud !== 'string') throw new Error('The aud must be one string.');
  return payload;
}

function loopback(text: string): URL {
  const url = new URL(text);
  if (!['127.0.0.1', 'localhost', '[::1]'].includes(url.hostname))
    throw new Error(`${text} is not on loopback.`);
  return url;
}
