import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { endpoints } from '@docgrade/contract';
import { expect, test } from 'vitest';
import { greeting } from '../../apps/cli/src/service/greeting.ts';
import { refusal } from '../support/caller.ts';
import { openClassroom } from '../support/classroom.ts';
import type { Stack } from '../support/stack.ts';
import { withApi } from './api-stack.ts';
import { openBrowser } from './browser.ts';

const PUBLIC_URL = 'https://grade.example.org';
let stack: Stack;
withApi(
  (started) => {
    stack = started;
  },
  { DOCGRADE_PUBLIC_URL: PUBLIC_URL },
);

const printedLink = async () => ({ url: /^Sign in: (.*)$/m.exec(await greeting(stack.service))?.[1] ?? '' });

function resetPassword(...args: string[]) {
  const command = ['bin/docgrade.js', 'reset-password', ...args];
  return promisify(execFile)(process.execPath, command, { env: { ...process.env, ...stack.env } });
}

test('each start prints a setup link, until one of them has made the admin', async () => {
  const browser = openBrowser(stack.url);
  const [first, second] = [await printedLink(), await printedLink()];
  expect(first.url).toMatch(/^https:\/\/grade\.example\.org\/welcome#[\w-]{43}$/);
  expect(await browser.call(endpoints.getSetup)).toEqual({ needed: true });

  const { answer, setCookies } = await browser.redeem(first, {
    name: 'Sample Admin',
    email: 'Root@example.org',
  });
  expect(answer.user).toMatchObject({ name: 'Sample Admin', email: 'root@example.org', isAdmin: true });
  expect(setCookies[0]).toMatch(/^__Host-docgrade_session=.*; HttpOnly; Secure; SameSite=Lax$/);
  expect(await browser.call(endpoints.getMe)).toEqual(answer);
  // A neighbouring subdomain could have set a cookie without the prefix.
  const headers = { cookie: browser.cookie().replaceAll('__Host-', '') };
  expect((await refusal(browser.call(endpoints.getMe, { headers }))).status).toBe(401);
  expect(await browser.call(endpoints.getSetup)).toEqual({ needed: false });
  expect((await openBrowser(stack.url).redeem(second)).status).toBe(410);
  expect(await printedLink()).toEqual({ url: PUBLIC_URL });
});

test("the operator gets back in from the command line, and keeps the operator's token", async () => {
  const link = JSON.parse((await resetPassword('--json')).stdout);
  const { answer } = await openBrowser(stack.url).redeem(link, { password: 'a newer password' });
  expect(answer.user).toMatchObject({ login: 'admin', isAdmin: true });
  expect((await stack.admin.call(endpoints.getMe)).user.isAdmin).toBe(true);
  await expect(resetPassword('nobody')).rejects.toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No account has the email or login "nobody".'),
  });
});

test('an email or a login is one account, whichever of the two it is', async () => {
  const room = await openClassroom(stack, {});
  await room.join('student', { email: 'taken@example.org' });
  const params = { userId: (await room.join()).userId };
  const update = (body: object) => stack.admin.call(endpoints.updateUser, { params, body });
  expect((await refusal(update({ login: 'Taken@example.org' }))).code).toBe('account-exists');
  expect((await refusal(update({ email: null }))).code).toBe('no-identity');
  expect(await update({ email: null, login: '100%_sure' })).toMatchObject({
    email: null,
    login: '100%_sure',
  });
  const { items } = await stack.admin.call(endpoints.listUsers, { query: { search: '%_' } });
  expect(items.map(({ id }) => id)).toEqual([params.userId]);
});

test("the last admin stays, and the operator's token stays an admin's", async () => {
  const setAdmin = (userId: string, isAdmin: boolean) =>
    stack.admin.call(endpoints.updateUser, { params: { userId }, body: { isAdmin } });
  expect((await refusal(setAdmin(stack.admin.userId, false))).code).toBe('last-admin');
  const { instructor: heir } = await openClassroom(stack, {});
  await setAdmin(heir.userId, true);
  await setAdmin(stack.admin.userId, false);
  expect((await stack.admin.call(endpoints.getMe)).user).toMatchObject({ id: heir.userId, isAdmin: true });
  expect(
    await stack.sql(`SELECT action, "userId" FROM "AuditEntry" WHERE action LIKE 'admin.%' ORDER BY id`),
  ).toEqual([
    { action: 'admin.granted', userId: heir.userId },
    { action: 'admin.revoked', userId: stack.admin.userId },
  ]);
});
