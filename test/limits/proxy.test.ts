import { expect, onTestFinished, test } from 'vitest';
import { readSettings } from '../../apps/cli/src/settings.ts';
import { startStack } from '../support/stack.ts';

test.each([
  ['', '127.0.0.1'],
  ['10.0.0.0/8', '127.0.0.1'],
  ['10.0.0.0/8, loopback', '192.0.2.7'],
])(
  'with DOCGRADE_TRUST_PROXY="%s", a forwarded guess at a join code counts for %s',
  async (trusted, address) => {
    const stack = await startStack({ DOCGRADE_TRUST_PROXY: trusted }, { api: true, worker: false });
    onTestFinished(stack.close);

    const response = await fetch(`${stack.url}/api/v1/sign-up`, {
      method: 'POST',
      // The first address is whatever the client claimed, and the second is what the proxy saw.
      headers: { 'content-type': 'application/json', 'x-forwarded-for': '198.51.100.1, 192.0.2.7' },
      body: JSON.stringify({
        code: 'WRONG',
        name: 'Sample Student 1',
        login: 'one',
        password: 'a long sample phrase',
      }),
    });

    expect(response.status).toBe(404);
    expect(await stack.sql('SELECT key FROM "RateWindow"')).toEqual([
      { key: expect.stringContaining(`:${address}`) },
    ]);
  },
);

test.each(['true', 'proxy.example.org', '10.0.0.0/33', '0.0.0.0/0'])('%s is no proxy to trust', (value) => {
  expect(() => readSettings({ DOCGRADE_TRUST_PROXY: value })).toThrow(/DOCGRADE_TRUST_PROXY must list/);
});
