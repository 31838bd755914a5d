import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import Fastify from 'fastify';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveWebApp } from '../../apps/api/src/web-app.ts';

let webDir: string;
beforeAll(async () => {
  webDir = await mkdtemp(join(tmpdir(), 'docgrade-web-'));
  await mkdir(join(webDir, 'assets'));
  await writeFile(join(webDir, 'index.html'), '<meta nonce="__CSP_NONCE__">');
  await writeFile(join(webDir, 'assets/page-abc.js'), 'plain');
  await writeFile(join(webDir, 'assets/page-abc.js.br'), brotliCompressSync('plain'));
});
afterAll(() => rm(webDir, { recursive: true }));

async function get(url: string, { headers = {}, dir = webDir, frameAncestors = undefined } = {}) {
  const app = Fastify();
  await serveWebApp(app, dir, frameAncestors);
  return app.inject({ url, headers }).finally(() => app.close());
}

test('any page address gets the page, with a nonce of its own and nothing unsafe allowed', async () => {
  const answers = await Promise.all(['/', '/courses/a/exercises/b?x=1', '/apiary'].map((url) => get(url)));
  for (const { body, headers } of answers) {
    expect(headers['content-security-policy']).toContain(`'nonce-${/nonce="(.+)"/.exec(body)[1]}'`);
    expect(headers['content-security-policy']).toContain("frame-ancestors 'none'");
    expect(headers['content-security-policy']).not.toContain('unsafe');
    expect(headers['cache-control']).toBe('no-store');
  }
  expect(new Set(answers.map(({ body }) => body)).size).toBe(3);
});

test.each(['/api', '/api/v1/nothing', '/lti/x', '/metrics?x', '/healthz', '/readyz', '/assets/gone.js'])(
  '%s is never answered with the page',
  async (url) => {
    const { statusCode, headers } = await get(url);
    expect([statusCode, headers['cache-control']]).toEqual([404, undefined]);
  },
);

test('an asset is cached for good, and compressed for a browser that takes it', async () => {
  const { headers } = await get('/assets/page-abc.js', { headers: { 'accept-encoding': 'br' } });
  expect(headers).toMatchObject({
    'content-encoding': 'br',
    'cache-control': 'public, max-age=31536000, immutable',
  });
  expect(String(headers.vary).toLowerCase()).toContain('accept-encoding');
  expect((await get('/assets/page-abc.js')).body).toBe('plain');
});

test('only plain origins may frame the page', async () => {
  const frameAncestors = async () => ['https://lms.example.org:8443', 'https://*', 'https://a; script-src *'];
  const { headers } = await get('/', { frameAncestors });
  expect(headers['content-security-policy']).toMatch(/frame-ancestors https:\/\/lms\.example\.org:8443$/);
});

test('the page loads, unframed, when its frames cannot be listed', async () => {
  const { statusCode, headers } = await get('/', { frameAncestors: () => Promise.reject(new Error('down')) });
  expect(statusCode).toBe(200);
  expect(headers['content-security-policy']).toContain("frame-ancestors 'none'");
});

test('a dashboard that is not built says how to build it', async () => {
  const { statusCode, body } = await get('/', { dir: join(webDir, 'missing') });
  expect([statusCode, body]).toEqual([503, expect.stringContaining('npm run build')]);
});
