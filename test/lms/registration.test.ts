import { createPublicKey } from 'node:crypto';
import { endpoints } from '@docgrade/contract';
import { describe, expect, onTestFinished, test } from 'vitest';
import { refusal } from '../support/caller.ts';
import { type Manner, startPlatform } from '../support/lti-platform/index.ts';
import { services } from '../support/services.ts';
import { errorCodeOf, registerLms, Visitor } from './testing/school.ts';
import { useStack } from './testing/use-stack.ts';

describe.runIf(services.bubblewrap)('registering an LMS', () => {
  const stack = useStack();
  const platforms = async () => (await stack.admin.call(endpoints.listLtiPlatforms)).items;

  async function invite(manner: Manner) {
    const lms = await startPlatform(manner);
    onTestFinished(() => lms.close());
    const { url } = await stack.admin.call(endpoints.createLtiInvitation);
    return {
      lms,
      url,
      register: (at = url) => fetch(`${at}?${new URLSearchParams(lms.registrationQuery())}`),
    };
  }

  test.each(['canvas', 'moodle'] as const)(
    '%s registers itself by an invitation, which works once',
    async (manner) => {
      const { lms, url, register } = await invite(manner);
      expect(await errorCodeOf(await fetch(url))).toBe('lti-registration');
      const answers = await Promise.all([register(), register()]);
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 410]);
      expect(await platforms()).toMatchObject([{ issuer: lms.issuer, clientId: lms.clientId }]);

      const visitor = new Visitor(stack.url);
      const form = await visitor.logIn(lms, {
        user: lms.addUser({ role: 'instructor' }),
        link: lms.addLink(),
      });
      expect((await visitor.post('/lti/launch', form)).status).toBe(303);
    },
  );

  test('an invitation expires, and never replaces a registration', async () => {
    const { register } = await invite('moodle');
    await register();
    const before = await platforms();
    const { url } = await stack.admin.call(endpoints.createLtiInvitation);
    expect(await errorCodeOf(await register(url))).toBe('already-registered');
    expect(await platforms()).toEqual(before);
    stack.setTime(new Date(Date.now() + 8 * 86_400_000).toISOString());
    expect(await errorCodeOf(await register(url))).toBe('link-gone');
  });

  test('the key set and the PEM hold one public key', async () => {
    const { keySetUrl, publicKey } = await stack.admin.call(endpoints.getLtiTool);
    const { keys } = await (await fetch(keySetUrl)).json();
    expect(keys).toEqual([
      {
        ...createPublicKey(publicKey).export({ format: 'jwk' }),
        alg: 'RS256',
        use: 'sig',
        kid: expect.any(String),
      },
    ]);
    expect(await (await fetch(`${stack.url}/lti/public-key.pem`)).text()).toBe(publicKey);
  });

  test('a registration by hand is checked, can be changed, and can be deleted', async () => {
    const { lms, registration, launch, addUser } = await registerLms(stack, 'moodle');
    onTestFinished(() => lms.close());
    const create = (change: object) =>
      refusal(stack.admin.call(endpoints.createLtiPlatform, { body: { ...registration, ...change } }));
    expect(await create({})).toMatchObject({ code: 'already-registered' });
    expect(await create({ keySetUrl: null })).toMatchObject({ code: 'invalid-registration' });
    expect(await create({ authorizationUrl: 'javascript:void(0)' })).toMatchObject({ status: 400 });

    const params = { platformId: registration.id };
    const publicKey = String(lms.key.publicKey.export({ type: 'spki', format: 'pem' }));
    await stack.admin.call(endpoints.replaceLtiPlatform, {
      params,
      body: { ...registration, keySetUrl: null, publicKey },
    });
    const user = addUser({ role: 'instructor' });
    expect((await launch(user)).response.status).toBe(303);
    expect(lms.requests).not.toContain(lms.paths.keys);

    await stack.admin.call(endpoints.deleteLtiPlatform, { params });
    const login = await new Visitor(stack.url).post('/lti/login', lms.loginFields({ user }));
    expect(await errorCodeOf(login)).toBe('lti-unregistered');
  });
});
