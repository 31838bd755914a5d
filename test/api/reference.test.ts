import { API_PREFIX, endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Stack, startStack } from '../support/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack({}, { api: true, worker: false });
});
afterAll(() => stack.close());

test('the OpenAPI document has every endpoint, with schemas made from the contract', async () => {
  const { paths } = await (await fetch(`${stack.url}${API_PREFIX}/openapi.json`)).json();
  const operations = Object.values(paths).flatMap((methods) => Object.values(methods));
  expect(operations.map(({ operationId }) => operationId).sort()).toEqual(Object.keys(endpoints).sort());

  const submit = paths[`${API_PREFIX}/courses/{course}/exercises/{slug}/submissions`].post;
  expect(submit.parameters.map(({ name }) => name)).toEqual(['course', 'slug', 'wait', 'Idempotency-Key']);
  expect(Object.keys(submit.requestBody.content)).toEqual(['multipart/form-data', 'application/json']);
  expect(submit.responses[201].content['application/json'].schema.properties.status.enum).toEqual([
    'queued',
    'running',
    'graded',
    'error',
  ]);
});

test('the reference page loads every file from this server', async () => {
  const page = await fetch(`${stack.url}/api/docs`);
  const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(
    ([, link]) => new URL(link, page.url),
  );
  expect(links.length).toBeGreaterThan(2);
  expect(links.filter((link) => link.origin !== stack.url)).toEqual([]);
  for (const link of links) expect([link.pathname, (await fetch(link)).status]).toEqual([link.pathname, 200]);
});
