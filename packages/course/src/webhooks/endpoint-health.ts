import type { WebhookResult } from '@docgrade/lms';
import type { WebhookEndpoint } from '../generated/client.ts';
import { later, pauseAfter } from '../integrations/back-off.ts';
import { HEALTHY } from './endpoints.ts';

type Health = Pick<WebhookEndpoint, 'failures' | 'failingSince' | 'pausedUntil'>;

const GIVE_UP_MS = 5 * 86_400_000;
/** Two failures that lie days apart show nothing. */
const GIVE_UP_FAILURES = 20;

/** What a round of deliveries says of their endpoint. */
export function healthAfter(
  before: Health,
  results: WebhookResult[],
  now: Date,
): Partial<Health> & { disabledReason?: string } {
  if (results.some(({ outcome }) => outcome === 'gone')) {
    return { disabledReason: 'The receiver answered 410 Gone, which asks for no more events.' };
  }
  const askedMs = Math.max(...results.map((result) => (result.outcome === 'retry' && result.askedMs) || 0));
  if (results.some(({ outcome }) => outcome === 'delivered')) {
    return { ...HEALTHY, pausedUntil: askedMs > 0 ? later(now, askedMs) : null };
  }
  const failures = before.failures + 1;
  const failingSince = before.failingSince ?? now;
  if (failures >= GIVE_UP_FAILURES && later(failingSince, GIVE_UP_MS) <= now) {
    return { disabledReason: 'Nothing got through for five days.' };
  }
  return { failures, failingSince, pausedUntil: later(now, pauseAfter(failures, askedMs)) };
}
