import { expect, test } from 'vitest';
import { client, listen } from '../testing/listener.ts';

test.each(['127.0.0.1', 'localhost'])('%s is not dialled until the allow-list names it', async (host) => {
  const { port, connections } = await listen((response) => response.end('hello'));
  const url = `http://${host}:${port}/`;
  const refusal = {
    code: 'blocked-address',
    message: expect.stringContaining(`${host} to DOCGRADE_WEBHOOK_ALLOW`),
  };
  await expect(client({}).request({ url })).rejects.toMatchObject(refusal);
  await expect(client({}).checkUrl(url)).rejects.toMatchObject({ ...refusal, name: 'InputError' });
  expect(connections).toEqual([]);
  const allowed = client({ allow: host });
  await allowed.checkUrl(url);
  expect((await allowed.request({ url })).body).toBe('hello');
});

test('a redirect is handed back with its reason phrase, not followed', async () => {
  const { url, received } = await listen((response) =>
    response.writeHead(302, 'Look elsewhere', { location: '/b' }).end(),
  );
  expect(await client().request({ url })).toMatchObject({
    status: 302,
    reason: 'Look elsewhere',
    headers: { location: '/b' },
  });
  expect(received).toMatchObject([{ headers: { 'user-agent': 'docgrade' } }]);
});

test('a body that never ends is cut at the size limit', async () => {
  const { url } = await listen((response) => response.write('x'.repeat(5000)));
  expect(await client().request({ url, maxBytes: 10 })).toMatchObject({
    body: 'xxxxxxxxxx',
    truncated: true,
  });
});

test.each([
  ['headers', () => {}],
  ['body', (response) => response.write('x')],
])('the time limit covers the %s', async (_, answer) => {
  const { url } = await listen(answer);
  await expect(client({ allow: '127.0.0.1', timeoutMs: 100 }).request({ url })).rejects.toMatchObject({
    code: 'timeout',
  });
});

test('only a complete web URL without a password is accepted', async () => {
  const { port } = await listen((response) => response.end());
  for (const url of [`127.0.0.1:${port}`, `ftp://127.0.0.1:${port}`, `http://a:b@127.0.0.1:${port}`]) {
    await expect(client().checkUrl(url)).rejects.toMatchObject({ code: 'invalid-url' });
  }
});
