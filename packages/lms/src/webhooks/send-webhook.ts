import { excerpt } from '../http/excerpt.ts';
import type { HttpClient } from '../http/http-client.ts';
import { RequestError } from '../http/request-error.ts';
import { retryAfterMs } from '../http/retry-after.ts';
import { retryDelayMs } from './retry-schedule.ts';
import { signWebhook } from './signature.ts';

export interface Webhook {
  url: string;
  /** The same on every attempt: receivers drop repeats by it. */
  id: string;
  /** JSON text, sent byte for byte. */
  body: string;
  /** More than one while a secret is being rotated. */
  secrets: readonly string[];
  /** Counted from 1. */
  attempt: number;
}

/** `gone` is the receiver asking for no more events; `failed` is the end of the retry schedule. */
export type WebhookResult = { status: number | null; detail: string } & (
  | { outcome: 'delivered' | 'gone' | 'failed' }
  /** `askedMs` is the least wait that the receiver asked for. */
  | { outcome: 'retry'; retryInMs: number; askedMs: number | null }
);

const OVERLOADED = [429, 502, 504];
const OVERLOADED_WAIT_MS = 30_000;

/** Makes one attempt. No fault of the receiver's makes it throw. */
export async function sendWebhook(
  http: HttpClient,
  { url, id, body, secrets, attempt }: Webhook,
): Promise<WebhookResult> {
  const retry = (status: number | null, detail: string, atLeastMs: number | null): WebhookResult => {
    const retryInMs = retryDelayMs(attempt, atLeastMs);
    return retryInMs === null
      ? { outcome: 'failed', status, detail }
      : { outcome: 'retry', status, detail, retryInMs, askedMs: atLeastMs };
  };
  const headers = { 'content-type': 'application/json', ...signWebhook(id, body, secrets, Date.now()) };
  try {
    const response = await http.request({ url, method: 'POST', headers, body, maxBytes: 4096 });
    const { status } = response;
    const remark =
      status >= 300 && status < 400 ? 'Redirects are not followed; use the final URL.' : response.body;
    const detail = excerpt(`${status} ${response.reason}${remark && `: ${remark}`}`);
    if (status >= 200 && status < 300) return { outcome: 'delivered', status, detail };
    if (status === 410) return { outcome: 'gone', status, detail };
    const asked = retryAfterMs(response.headers['retry-after'], Date.now());
    return retry(status, detail, asked ?? (OVERLOADED.includes(status) ? OVERLOADED_WAIT_MS : null));
  } catch (error) {
    if (error instanceof RequestError) return retry(null, excerpt(error.message), null);
    throw error;
  }
}
