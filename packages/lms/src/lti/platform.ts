import { createPublicKey, type KeyObject } from 'node:crypto';
import { z } from 'zod';
import { webUrl } from './claim-values.ts';

/** Reads an RSA public key of 2048 bits or more from PEM, a certificate or a JWK. */
export function parsePublicKey(text: string): KeyObject | null {
  if (text.includes('PRIVATE KEY')) return null;
  try {
    const key = createPublicKey(
      text.trimStart().startsWith('{') ? { key: JSON.parse(text), format: 'jwk' } : text,
    );
    return key.asymmetricKeyType === 'rsa' && (key.asymmetricKeyDetails?.modulusLength ?? 0) >= 2048
      ? key
      : null;
  } catch {
    return null;
  }
}

const name = z.string().trim().min(1);

/** One registration with an LMS. Schools share issuers, so it is identified by issuer and client id together. */
export const ltiPlatformSchema = z
  .object({
    issuer: name,
    clientId: name,
    /** Null accepts every deployment of this client id, as Canvas makes one for each installation. */
    deploymentIds: z.array(name).nullable(),
    authorizationUrl: webUrl,
    tokenUrl: webUrl,
    /** Null means the token URL. Brightspace issues another value. */
    tokenAudience: name.nullable().default(null),
    keySetUrl: webUrl.nullable().default(null),
    /** A pasted key, used in place of the key set. */
    publicKey: name
      .refine(parsePublicKey, 'Paste an RSA public key of at least 2048 bits, as PEM or JWK.')
      .nullable()
      .default(null),
  })
  .refine((platform) => platform.keySetUrl ?? platform.publicKey, {
    path: ['keySetUrl'],
    message: "Give the LMS's key set URL or its public key.",
  });

export type LtiPlatform = z.infer<typeof ltiPlatformSchema>;

/** Where an LMS finds this service. All three are on one origin. */
export interface ToolUrls {
  login: string;
  launch: string;
  keySet: string;
}
