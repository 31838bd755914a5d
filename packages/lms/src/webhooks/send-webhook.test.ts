import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { retryAfterMs } from '../http/retry-after.ts';
import { client, listen } from '../testing/listener.ts';
import { retryDelayMs } from './retry-schedule.ts';
import { sendWebhook } from './send-webhook.ts';
import { generateWebhookSecret, signWebhook } from './signature.ts';

const secrets = [generateWebhookSecret(), generateWebhookSecret()];
const body = '{"type":"grade.changed","data":{"name":"Zoë"}}';

async function send(answer, attempt = 1) {
  const { url, received } = await listen(answer);
  return { result: await sendWebhook(client(), { url, id: 'msg_1', body, secrets, attempt }), received };
}

test('a known message has its known signature', () => {
  const secret = `whsec_${Buffer.from([...Array(32).keys()]).toString('base64')}`;
  expect(signWebhook('msg_1', '{"type":"submission.graded"}', [secret], 1_700_000_000_999)).toEqual({
    'webhook-id': 'msg_1',
    'webhook-timestamp': '1700000000',
    'webhook-signature': 'v1,jbu7qYAR8JigUGdn6lAZ9YFvTVk6ub+wjWc62x4DKnQ=',
  });
  expect(() => signWebhook('a.b', '', [secret], 0)).toThrow('webhook id');
});

test('the reference library verifies a delivery with either secret and no other', async () => {
  const { received } = await send((response) => response.end());
  const verify = (secret) => new Webhook(secret).verify(received[0].body, received[0].headers);
  expect(secrets.map(verify)).toEqual([JSON.parse(body), JSON.parse(body)]);
  expect(() => verify(generateWebhookSecret())).toThrow('No matching signature');
});

test.each([
  [204, 'delivered'],
  [301, 'retry'],
  [404, 'retry'],
  [410, 'gone'],
  [500, 'retry'],
])('%i means %s', async (status, outcome) => {
  expect((await send((response) => response.writeHead(status).end())).result).toMatchObject({
    status,
    outcome,
  });
});

test('a huge answer with control characters is a delivery with a short, clean detail', async () => {
  const { result } = await send((response) => response.end(`a\0b${'c'.repeat(100_000)}`));
  expect(result).toMatchObject({
    outcome: 'delivered',
    detail: expect.stringMatching(/^200 OK: a bc{1,500}$/),
  });
});

test('a reset is retried until the schedule ends', async () => {
  expect((await send((response) => response.destroy(), 10)).result).toMatchObject({
    outcome: 'retry',
    status: null,
  });
  expect((await send((response) => response.destroy(), 11)).result.outcome).toBe('failed');
});

test('an overloaded receiver gets the wait that it asks for, or half a minute', async () => {
  const asked = await send((response) => response.writeHead(503, { 'retry-after': '600' }).end());
  expect(asked.result.retryInMs).toBeGreaterThanOrEqual(600_000);
  expect((await send((response) => response.writeHead(429).end())).result.retryInMs).toBeGreaterThanOrEqual(
    30_000,
  );
});

test('Retry-After may be a date, and counts for at most a day', () => {
  const headers = ['Thu, 01 Jan 1970 00:01:00 GMT', '99999999999', 'soon', undefined];
  expect(headers.map((header) => retryAfterMs(header, 1000))).toEqual([59_000, 86_400_000, null, null]);
});

test('retries span more than three days, with up to a fifth of jitter', () => {
  const total = [...Array(10).keys()].reduce((sum, at) => sum + retryDelayMs(at + 1, null, () => 0), 0);
  expect(total).toBeGreaterThan(3 * 86_400_000);
  expect([0, 1].map((random) => retryDelayMs(1, null, () => random))).toEqual([5000, 6000]);
});
