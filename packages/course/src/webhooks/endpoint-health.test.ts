import { expect, test } from 'vitest';
import { healthAfter } from './endpoint-health.ts';

const now = new Date('2030-01-10T00:00:00Z');
const daysAgo = (days: number) => new Date(now.getTime() - days * 86_400_000);
const failure = { outcome: 'retry', status: 500, detail: '', retryInMs: 5000, askedMs: null } as const;
const success = { outcome: 'delivered', status: 200, detail: '' } as const;
const failing = (failures: number, days: number) => ({
  failures,
  failingSince: daysAgo(days),
  pausedUntil: null,
});

test('an endpoint is turned off only when it has failed both long and often', () => {
  expect(healthAfter(failing(1000, 5), [failure], now).disabledReason).toContain('five days');
  expect(healthAfter(failing(1000, 4), [failure], now).disabledReason).toBeUndefined();
  expect(healthAfter(failing(11, 30), [failure], now).disabledReason).toBeUndefined();
});

test('the pause stops growing at five minutes', () => {
  expect(healthAfter(failing(1400, 4), [failure], now).pausedUntil).toEqual(new Date('2030-01-10T00:05:00Z'));
});

test('one event that gets through makes it healthy, and a Retry-After beside it still holds', () => {
  expect(healthAfter(failing(9, 1), [success, { ...failure, askedMs: 60_000 }], now)).toEqual({
    failures: 0,
    failingSince: null,
    pausedUntil: new Date('2030-01-10T00:01:00Z'),
  });
});
