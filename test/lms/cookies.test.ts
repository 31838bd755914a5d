import { endpoints } from '@docgrade/contract';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { openClassroom } from '../support/classroom.ts';
import { services } from '../support/services.ts';
import { startStack } from '../support/stack.ts';
import { button, canBrowse, heading, link } from '../web/testing/browser.ts';
import { ALLOW, linkCourse, registerLms, Visitor } from './testing/school.ts';

async function start(publicUrl: string) {
  const stack = await startStack({ ...ALLOW, DOCGRADE_PUBLIC_URL: publicUrl }, { api: true, worker: false });
  onTestFinished(() => stack.close());
  const [room, school] = await Promise.all([openClassroom(stack, {}), registerLms(stack, 'moodle')]);
  onTestFinished(() => school.lms.close());
  await linkCourse(stack, school, room.course, room.instructor.userId);
  return { stack, ...school };
}

test.runIf(canBrowse)(
  'away from localhost and without https, a launch works in a window and in a frame',
  { timeout: 300_000 },
  async () => {
    const { stack, lms, registration, addUser } = await start('http://grade.school.test');
    // Chromium alone knows these names, and takes each to a server of this test.
    const rules = `MAP grade.school.test ${new URL(stack.url).host}, MAP lms.*.test ${new URL(lms.url).host}`;
    const browser = await chromium.launch({
      executablePath: services.chromium,
      args: [`--host-resolver-rules=${rules}`, '--no-proxy-server'],
    });
    onTestFinished(() => browser.close());
    async function open(origin: string, frame: boolean) {
      const body = { ...registration, authorizationUrl: origin + lms.paths.authorize };
      await stack.admin.call(endpoints.replaceLtiPlatform, { params: { platformId: registration.id }, body });
      const page = await (await browser.newContext()).newPage();
      page.context().setDefaultTimeout(60_000);
      await page.goto(lms.coursePage(addUser(), { frame }).replace(lms.url, origin));
      await link(page, 'Course home').click();
      return { page, inFrame: page.frameLocator('iframe').locator('body') };
    }

    await heading((await open('http://lms.elsewhere.test', false)).page, 'Sample course').waitFor();
    await heading((await open('http://lms.school.test', true)).inFrame, 'Sample course').waitFor();
    const { page, inFrame } = await open('http://lms.elsewhere.test', true);
    const [tab] = await Promise.all([
      page.context().waitForEvent('page'),
      button(inFrame, 'Open in a new tab').click(),
    ]);
    await heading(tab, 'Sample course').waitFor();
  },
);

test("with https, a launch's cookies are secure and bound to the host, and signing out clears a frame's", async () => {
  const { stack, lms, addUser } = await start('https://grade.school.test');
  const visitor = new Visitor(stack.url);
  const form = await visitor.logIn(lms, { user: addUser(), link: lms.links[0] });
  expect([...visitor.cookies.keys()]).toEqual([`__Host-docgrade_lti_${form.state}`]);
  const headers = { 'sec-fetch-dest': 'iframe', 'sec-fetch-site': 'cross-site' };
  const launch = await visitor.fetch('/lti/launch', {
    method: 'POST',
    headers,
    body: new URLSearchParams(form),
  });
  const session = launch.headers
    .getSetCookie()
    .find((line) => line.startsWith('__Host-docgrade_framed_session'));
  expect(session?.split('; ')).toEqual(
    expect.arrayContaining(['HttpOnly', 'Secure', 'Partitioned', 'SameSite=None']),
  );

  const { method, path } = endpoints.signOut;
  expect((await visitor.fetch(`/api/v1${path}`, { method })).status).toBe(403);
  await visitor.fetch(`/api/v1${path}`, {
    method,
    headers: { 'x-csrf-token': (await visitor.me()).csrfToken },
  });
  expect([...visitor.cookies]).toEqual([]);
});
