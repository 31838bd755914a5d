import { endpoints } from '@docgrade/contract';
import { describe, expect, onTestFinished, test } from 'vitest';
import { callerOf, refusal } from '../support/caller.ts';
import { openClassroom } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { DAY, fromNow, withApi } from './api-stack.ts';
import { givePassword, openBrowser, PASSWORD } from './browser.ts';

let stack: Stack;
withApi((started) => {
  stack = started;
});

async function newStudent(login: string, site = stack) {
  const student = await (await openClassroom(site, {})).join('student', {
    login,
    email: `${login}@example.org`,
  });
  return { student, browser: await givePassword(site, student) };
}

describe('a session', () => {
  test('starts from an email or a login in any case, and ends on signing out', async () => {
    await newStudent('ada');
    const browser = openBrowser(stack.url);
    expect((await browser.signIn(' ADA@example.org ')).status).toBe(201);
    const { answer, setCookies } = await browser.signIn('Ada');
    expect(setCookies[0]).toMatch(
      /^docgrade_session=[\w-]{43}; Max-Age=1209600; Path=\/; HttpOnly; SameSite=Lax$/,
    );
    expect(await browser.call(endpoints.getMe)).toEqual(answer);

    const cookie = browser.cookie();
    await browser.send(endpoints.signOut);
    expect(browser.cookie()).not.toContain('docgrade_session');
    expect((await refusal(browser.call(endpoints.getMe, { headers: { cookie } }))).code).toBe(
      'session-ended',
    );
  });

  test('expires after two weeks', async () => {
    const { browser } = await newStudent('expiring');
    stack.setTime(fromNow(13 * DAY));
    expect((await browser.call(endpoints.getMe)).user.login).toBe('expiring');
    stack.setTime(fromNow(14 * DAY + 1));
    expect((await refusal(browser.call(endpoints.getMe))).status).toBe(401);
  });

  test('changes nothing without its own CSRF token', async () => {
    const { student, browser } = await newStudent('forged');
    const { csrfToken: anothers } = await (await newStudent('forger')).browser.call(endpoints.getMe);
    const input = { params: { userId: student.userId }, body: { name: 'laptop' } };
    for (const token of ['', String(anothers)]) {
      const call = browser.call(endpoints.createToken, { ...input, headers: { 'x-csrf-token': token } });
      expect(await refusal(call)).toMatchObject({ status: 403, code: 'bad-csrf-token' });
    }
    const bare = await fetch(`${stack.url}/api/v1/session`, {
      method: 'DELETE',
      headers: { cookie: browser.cookie() },
    });
    expect(bare.status).toBe(403);
    expect((await browser.call(endpoints.createToken, input)).token).toMatch(/^dg_/);
  });

  test('cannot be started by another site', async () => {
    await newStudent('lured');
    const signIn = (headers: object) =>
      openBrowser(stack.url).send(endpoints.signIn, { identifier: 'lured', password: PASSWORD }, headers);
    for (const headers of [
      { origin: 'https://example.org' },
      { origin: 'null' },
      { 'sec-fetch-site': 'same-site' },
    ]) {
      expect(await signIn(headers)).toMatchObject({ status: 403, setCookies: [] });
    }
    expect((await signIn({ 'content-type': 'text/plain' })).status).toBe(415);
    expect((await signIn({ origin: stack.url })).status).toBe(201);
  });
});

test('the database holds no password, session or token', async () => {
  const site = await startStack({}, { api: true, worker: false }, { cheapPasswords: false });
  onTestFinished(site.close);
  const { student, browser } = await newStudent('secretive', site);
  expect((await openBrowser(site.url).signIn('secretive')).status).toBe(201);
  const rows = await Promise.all(
    ['User', 'Session', 'ApiToken'].map((table) => site.sql(`SELECT * FROM "${table}"`)),
  );
  const stored = JSON.stringify(rows);
  expect(stored).toContain('$scrypt$ln=15,r=8,p=3$');
  const session = /docgrade_session=([^;]+)/.exec(browser.cookie())?.[1] ?? '';
  for (const secret of [PASSWORD, student.token, session]) expect(stored).not.toContain(secret);
});

test('a wrong password, an unknown name and an account without a password are answered alike', async () => {
  await newStudent('known');
  await (await openClassroom(stack, {})).join('student', { login: 'invited' });
  for (const name of ['known', 'unknown', 'invited']) {
    const { answer } = await openBrowser(stack.url).signIn(name, 'not the password');
    expect(answer).toMatchObject({ status: 401, detail: 'The email or login, or the password, is wrong.' });
  }
});

test("guessing is throttled for five minutes, and shuts out neither the owner's browser nor the class", async () => {
  const { browser: own } = await newStudent('target');
  await newStudent('neighbour');
  await own.send(endpoints.signOut);
  const now = fromNow(0);
  stack.setTime(now);
  const stranger = openBrowser(stack.url);
  const guesses = await Promise.all(
    Array.from({ length: 14 }, (_, n) => stranger.signIn('target', `guess ${n}`)),
  );
  expect(guesses.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);
  expect(await stranger.signIn('TARGET')).toMatchObject({ status: 429, retryAfter: '300' });
  const body = { identifier: 'target', password: PASSWORD, name: 'laptop' };
  expect((await stranger.send(endpoints.exchangePassword, body)).status).toBe(429);

  expect((await own.signIn('target')).status).toBe(201);
  expect((await stranger.signIn('neighbour')).status).toBe(201);
  // The neighbour's device cookie is no help against another account.
  expect((await stranger.signIn('target')).status).toBe(429);
  stack.setTime(fromNow(301));
  expect((await stranger.signIn('target')).status).toBe(201);
});

test('changing a password needs the old one, and ends the other sessions', async () => {
  const { browser } = await newStudent('changing');
  const other = openBrowser(stack.url);
  await other.signIn('changing');
  const change = (currentPassword: string, password = 'crème brûlée 1') =>
    browser.send(endpoints.changePassword, { currentPassword, password });
  expect((await change('not the password')).answer.code).toBe('wrong-password');
  expect((await change(PASSWORD, 'short')).answer.detail).toContain('10 characters or more');
  expect((await change(PASSWORD)).status).toBe(204);

  expect((await browser.call(endpoints.getMe)).user.login).toBe('changing');
  expect((await refusal(other.call(endpoints.getMe))).status).toBe(401);
  expect((await other.signIn('changing')).status).toBe(401);
  expect((await other.signIn('changing', 'crème brûlée 1'.normalize('NFD'))).status).toBe(201);
});

test('a token is had for a password, shows its last use, and can be revoked', async () => {
  const { student } = await newStudent('scripted');
  const params = { userId: student.userId };
  const { id, token } = await openBrowser(stack.url).call(endpoints.exchangePassword, {
    body: { identifier: 'scripted', password: PASSWORD, name: 'laptop' },
  });
  const laptop = callerOf(stack.url, token, student.userId);
  const lastUse = async (caller = laptop) =>
    (await caller.call(endpoints.listTokens, { params })).items.find((item) => item.id === id)?.lastUsedAt;
  expect(await lastUse(student)).toBeNull();
  const [first, soon, later] = [fromNow(0), fromNow(60), fromNow(600)];
  for (const [time, recorded] of [
    [first, first],
    [soon, first],
    [later, later],
  ] as const) {
    stack.setTime(time);
    expect(await lastUse()).toBe(recorded);
  }
  await student.call(endpoints.revokeToken, { params: { ...params, tokenId: id } });
  expect((await refusal(laptop.call(endpoints.getMe))).code).toBe('bad-token');
});
