import { createHmac, randomBytes } from 'node:crypto';

const PREFIX = 'whsec_';

export function generateWebhookSecret(): string {
  return PREFIX + randomBytes(32).toString('base64');
}

/** The Standard Webhooks headers, with one signature for each secret. */
export function signWebhook(
  id: string,
  body: string,
  secrets: readonly string[],
  now: number,
): Record<string, string> {
  if (!/^[\w-]+$/.test(id)) throw new Error('A webhook id may hold only letters, digits, "_" and "-".');
  if (secrets.length === 0) throw new Error('A webhook needs a secret.');
  const timestamp = String(Math.floor(now / 1000));
  const signatures = secrets.map((secret) => {
    const key = Buffer.from(secret.replace(PREFIX, ''), 'base64');
    return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
  });
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': signatures.join(' ') };
}
