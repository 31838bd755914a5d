import { describe, expect, test } from 'vitest';
import { listen } from '../testing/listener.ts';
import { connect } from '../testing/lti.ts';

describe.each(['canvas', 'moodle'])('%s', { timeout: 60_000 }, (manner) => {
  test('from dynamic registration through deep linking to a grade', async () => {
    const { lms, tool, launch, urls } = await connect(manner);
    lms.tool = null;
    const query = lms.registrationQuery();
    const { platform, product } = await tool.register(query, urls);
    expect([product, platform.deploymentIds]).toEqual([manner, manner === 'moodle' ? ['1'] : null]);
    await expect(tool.register(query, urls)).rejects.toThrow(/401.*invalid_token/);

    const { deepLink, person } = await launch(
      { user: lms.addUser({ role: 'instructor' }), link: undefined },
      platform,
    );
    expect(person).toMatchObject({ role: 'instructor', email: expect.stringContaining('@') });
    const item = {
      title: 'Lists',
      custom: { chapter: 'lists' },
      lineItem: { resourceId: 'c1', scoreMaximum: 8 },
    };
    const { action, fields } = await tool.deepLinkResponse(platform, deepLink, [item], urls);
    const page = await fetch(action, { method: 'POST', body: new URLSearchParams(fields) });
    expect(await page.text()).toContain('<li>Lists</li>');

    const student = await launch({ link: lms.links[0] }, platform);
    expect(student.custom).toEqual(item.custom);
    expect(
      await tool.ensureLineItem(platform, student.lineItemsUrl, { ...item.lineItem, label: 'Lists' }),
    ).toBe(student.lineItemUrl);
    await tool.postScore(platform, student.lineItemUrl, {
      userId: student.person.id,
      points: 3,
      maxPoints: 4,
    });
    expect(lms.columns[0].grades.get(student.person.id).points).toBe(6);
  });
});

describe('any platform', { timeout: 60_000 }, () => {
  test('several links are refused where the LMS takes one', async () => {
    const { tool, platform, launch, urls } = await connect('canvas');
    const { deepLink } = await launch({ link: undefined });
    const item = { title: 'Lists', custom: {} };
    await expect(tool.deepLinkResponse(platform, deepLink, [item, item], urls)).rejects.toMatchObject({
      code: 'lti-one-item-only',
    });
  });

  test("a configuration that claims another site's issuer is refused", async () => {
    const { lms, tool, calls, urls } = await connect('moodle');
    const copy = await (await fetch(lms.url + lms.paths.configuration)).text();
    const { url } = await listen((response) => response.end(copy));
    await expect(
      tool.register({ ...lms.registrationQuery(), openid_configuration: url }, urls),
    ).rejects.toThrow('not served by its issuer');
    expect(calls('registration')).toBe(0);
    await expect(tool.register({}, urls)).rejects.toMatchObject({ code: 'lti-registration' });
  });

  test('the published key has no private part, and its PEM verifies our tokens', async () => {
    const { lms, tool, platform } = await connect('moodle');
    const { jwks, pem } = await tool.publicKey();
    expect(Object.keys(jwks.keys[0]).sort()).toEqual(['alg', 'e', 'kid', 'kty', 'n', 'use']);
    lms.tool.publicKey = pem;
    expect(await tool.listMembers(platform, lms.url + lms.paths.members)).toEqual([]);
  });
});
