import { randomUUID } from 'node:crypto';
import { type Client, createClient, endpoints } from '@docgrade/contract';
import { expect, onTestFinished } from 'vitest';
import { openClassroom } from '../../support/classroom.ts';
import { type Manner, startPlatform, type TestPlatform } from '../../support/lti-platform/index.ts';
import type { LaunchPlan, User } from '../../support/lti-platform/site.ts';
import type { Stack } from '../../support/stack.ts';

export const ALLOW = { DOCGRADE_WEBHOOK_ALLOW: '127.0.0.1,localhost' };
export const PASSWORD = 'a sample password';

type Site = Pick<Stack, 'url' | 'admin'>;

/** As much of a browser as a launch needs: cookies and form posts. */
export class Visitor {
  readonly cookies = new Map<string, string>();

  constructor(readonly url: string) {}

  get #headers() {
    return { cookie: [...this.cookies].map((pair) => pair.join('=')).join('; ') };
  }

  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const response = await fetch(new URL(path, this.url), {
      ...init,
      redirect: 'manual',
      headers: { ...this.#headers, ...init.headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name = '', value] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return response;
  }

  post(path: string, fields: Record<string, string>): Promise<Response> {
    return this.fetch(path, { method: 'POST', body: new URLSearchParams(fields) });
  }

  /** Up to what the LMS would have the browser post. */
  async logIn(lms: TestPlatform, plan: LaunchPlan): Promise<Record<string, string>> {
    const response = await this.post('/lti/login', lms.loginFields(plan));
    return lms.launchFields(response.headers.get('location') ?? expect.fail(await response.text()));
  }

  /** Answers a step of a launch, with the problem document if it is refused. */
  async choose(launchPath: string, step: string, body?: object) {
    const init = body && { headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
    const response = await this.fetch(`/api/v1/lti/launches/${launchPath.split('/').at(-1)}/${step}`, {
      method: 'POST',
      ...init,
    });
    return response.json();
  }

  async me() {
    return (await (await this.fetch('/api/v1/me')).json()) as {
      user?: { id: string; email: string | null };
      csrfToken: string;
    };
  }

  async client(): Promise<Client> {
    const { csrfToken } = await this.me();
    return createClient(this.url, () => ({ ...this.#headers, 'x-csrf-token': csrfToken }));
  }
}

export async function errorCodeOf(response: Response): Promise<string | undefined> {
  return /Error code: ([\w-]+)/.exec(await response.text())?.[1];
}

export async function givePassword({ url, admin }: Site, userId: string): Promise<void> {
  const link = await admin.call(endpoints.createAccountLink, { params: { userId } });
  const body = { token: new URL(link.url).hash.slice(1), password: PASSWORD };
  await createClient(url, () => ({}))(endpoints.redeemAccountLink, { body });
}

/** An LMS that is registered by hand. The caller closes it. */
export async function registerLms(site: Site, manner: Manner, host: 'localhost' | '127.0.0.1' = '127.0.0.1') {
  const lms = await startPlatform(manner, host);
  const { loginUrl, launchUrl } = await site.admin.call(endpoints.getLtiTool);
  const body = lms.registerTool({ loginUrl, launchUrl, keySetUrl: `${site.url}/lti/jwks` });
  const registration = await site.admin.call(endpoints.createLtiPlatform, { body });
  const home = lms.addLink({ title: 'Course home' });

  function addUser(values: Partial<User> = {}): User {
    const login = `person-${randomUUID().slice(0, 8)}`;
    return lms.addUser({ login, email: `${login}@example.org`, ...values });
  }
  async function launch(user: User, plan: Partial<LaunchPlan> = {}) {
    const visitor = new Visitor(site.url);
    const response = await visitor.post(
      '/lti/launch',
      await visitor.logIn(lms, { user, link: home, ...plan }),
    );
    const path = response.headers.get('location') ?? '';
    const choose = (step: string, body?: object) => visitor.choose(path, step, body);
    return { visitor, response, path, choose };
  }
  return { lms, registration, addUser, launch };
}

/** Links a course to the LMS's, the way that its instructor would. */
export async function linkCourse(
  site: Site,
  school: Awaited<ReturnType<typeof registerLms>>,
  course: string,
  userId: string,
) {
  const { items } = await site.admin.call(endpoints.listMembers, { params: { course } });
  const identifier = items.find((member) => member.userId === userId)?.email;
  await givePassword(site, userId);
  const teacher = school.addUser({ role: 'instructor', email: identifier });
  const { choose } = await school.launch(teacher);
  expect(await choose('account', { credentials: { identifier, password: PASSWORD } })).toMatchObject({
    step: 'course',
  });
  expect(await choose('course', { course })).toEqual({ step: 'done', path: `/courses/${course}` });
  return teacher;
}

export type School = Awaited<ReturnType<typeof openSchool>>;

/** A course with material, linked to a course of a new LMS, for one test. */
export async function openSchool(site: Site, manner: Manner, files?: Parameters<typeof openClassroom>[1]) {
  const [classroom, school] = await Promise.all([openClassroom(site, files), registerLms(site, manner)]);
  onTestFinished(() => school.lms.close());
  const { course, instructor } = classroom;
  const teacher = await linkCourse(site, school, course, instructor.userId);
  const context = async () =>
    (await instructor.call(endpoints.listLtiContexts, { params: { course } })).items[0];
  await expect.poll(async () => (await context()).rosterSyncedAt).not.toBeNull();
  const params = { course, contextId: (await context()).id };
  return {
    ...classroom,
    ...school,
    teacher,
    params,
    context,
    students: async () => (await instructor.call(endpoints.listLtiStudents, { params })).items,
    members: async () =>
      (await instructor.call(endpoints.listMembers, { params, query: { limit: 1000 } })).items,
    syncRoster: (query = {}) => instructor.call(endpoints.syncLtiRoster, { params, query }),
    override: (userId: string, slug: string, body: object) =>
      instructor.call(endpoints.setOverride, { params: { course, slug, userId }, body }),
    /** A student of the LMS who has come in by a launch. */
    async enter(plan: Partial<LaunchPlan> = {}) {
      const user = school.addUser();
      const { visitor } = await school.launch(user, plan);
      return { user, userId: (await visitor.me()).user?.id ?? '', visitor };
    },
  };
}
