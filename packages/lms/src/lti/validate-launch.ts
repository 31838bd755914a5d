import { errors, type JWTPayload, type JWTVerifyGetKey, jwtVerify } from 'jose';
import { z } from 'zod';
import { excerpt } from '../http/excerpt.ts';
import { optionalText } from './claim-values.ts';
import { type LtiLaunch, toLaunch } from './launch.ts';
import { type RefusalCause, refusal } from './launch-refusal.ts';
import type { PendingLogin } from './login.ts';
import type { LtiPlatform } from './platform.ts';

const CLOCK_SKEW_SECONDS = 30;

const formSchema = z.object({
  id_token: z.string().catch(''),
  state: optionalText,
  error: optionalText,
  error_description: optionalText,
});

export async function validateLaunch(
  platform: LtiPlatform,
  form: unknown,
  pending: PendingLogin,
  keys: JWTVerifyGetKey,
): Promise<LtiLaunch> {
  const fields = formSchema.safeParse(form).data;
  if (!fields) throw refusal('malformed');
  if (fields.state !== pending.state) throw refusal('state');
  if (fields.error) throw refusal('platform-error', excerpt(fields.error_description ?? fields.error));
  const payload = await verify(fields.id_token, platform, keys);
  if ((payload.azp ?? platform.clientId) !== platform.clientId) throw refusal('audience');
  if (payload.nonce !== pending.nonce) throw refusal('nonce');
  const launch = toLaunch(payload);
  if (platform.deploymentIds && !platform.deploymentIds.includes(launch.deploymentId)) {
    throw refusal('deployment', excerpt(launch.deploymentId));
  }
  return launch;
}

async function verify(token: string, platform: LtiPlatform, keys: JWTVerifyGetKey): Promise<JWTPayload> {
  try {
    const { payload } = await jwtVerify(token, keys, {
      algorithms: ['RS256'],
      issuer: platform.issuer,
      audience: platform.clientId,
      requiredClaims: ['exp'],
      maxTokenAge: '1h',
      clockTolerance: CLOCK_SKEW_SECONDS,
    });
    return payload;
  } catch (error) {
    throw error instanceof errors.JOSEError ? refusal(causeOf(error)) : error;
  }
}

function causeOf(error: errors.JOSEError): RefusalCause {
  if (error instanceof errors.JOSEAlgNotAllowed) return 'algorithm';
  if (error instanceof errors.JWSSignatureVerificationFailed) return 'signature';
  if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys)
    return 'unknown-key';
  if (error instanceof errors.JWTExpired) return 'expired';
  if (!(error instanceof errors.JWTClaimValidationFailed)) return 'malformed';
  if (error.claim === 'iss') return 'issuer';
  if (error.claim === 'aud') return 'audience';
  return error.reason === 'check_failed' ? 'not-yet-valid' : 'claims';
}
