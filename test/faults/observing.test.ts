import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FERRY } from '../support/classroom.ts';
import { canRun } from './testing/form.ts';
import { type Installation, startInstallation } from './testing/installation.ts';

describe.runIf(canRun)('an API and a worker apart', () => {
  let site: Installation;
  beforeAll(async () => {
    site = await startInstallation({ backend: 'postgres', env: { DOCGRADE_LOG_LEVEL: 'debug' } });
  });
  afterAll(() => site?.close());

  const scrape = (token: string) =>
    fetch(`${site.api().url}/metrics`, { headers: { authorization: `Bearer ${token}` } });

  test("the metrics hold the worker's figures, and only an admin gets them", async () => {
    const room = await site.openRoom();
    const student = await room.join();
    await Promise.all(Array.from({ length: 8 }, async () => room.submit(await room.join(), FERRY.right)));
    await room.submit(student, FERRY.wrong);
    const read = async () =>
      (await (await scrape(site.env.DOCGRADE_ADMIN_TOKEN)).text())
        .replace(/,?worker="[^"]+",?/g, '')
        .split('\n');

    await expect
      .poll(read)
      .toEqual(
        expect.arrayContaining([
          'docgrade_verdicts_total{verdict="passed"} 8',
          'docgrade_verdicts_total{verdict="failed"} 1',
          'docgrade_job_seconds_count{queue="grade"} 9',
          'docgrade_job_wait_seconds_count{queue="grade"} 9',
          'docgrade_queue_jobs{queue="grade",state="waiting"} 0',
          'docgrade_queue_oldest_wait_seconds{queue="grade"} 0',
          'docgrade_workers{state="healthy"} 1',
          'docgrade_sandboxes{state="warm"} 1',
          'docgrade_deliveries{kind="webhook",status="pending"} 0',
          'docgrade_request_seconds_count{method="POST",route="/api/v1/courses/:course/exercises/:slug/submissions",status="201"} 9',
        ]),
      );
    expect((await scrape(room.instructor.token)).status).toBe(403);
    expect((await fetch(`${site.api().url}/metrics`)).status).toBe(401);
  });

  test("one line a request leads from its id to the worker's line, and no line holds a secret", async () => {
    const room = await site.openRoom();
    const student = await room.join();
    const { url } = site.api();
    const post = (path: string, body: string) =>
      student.fetch(path, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    const { code: joinCode } = await room.instructor.call(endpoints.renewJoinCode, {
      params: { course: room.course },
    });

    const responses = [
      await post(
        `/courses/${room.course}/exercises/${FERRY.slug}/submissions?wait=60`,
        JSON.stringify({ code: `print("SECRET")\n${FERRY.right}` }),
      ),
      await post('/session', JSON.stringify({ login: 'SECRET', password: 'SECRET password' })),
      await post('/session', '{"password": SECRET}'),
      await post('/account-links/inspect', JSON.stringify({ token: 'SECRET' })),
      await fetch(`${url}/lti/register/SECRET?registration_token=SECRET`),
      await fetch(`${url}/api/v1/SECRET?token=SECRET`, { headers: { cookie: 'session=SECRET' } }),
      await fetch(`${url}/api/v1/courses/%E0SECRET`),
    ];
    const { id } = (await (responses[0] as Response).json()) as { id: string };

    const linesOf = (response?: Response) =>
      site
        .api()
        .log()
        .filter(({ requestId }) => requestId === response?.headers.get('x-request-id'));
    for (const response of responses)
      await expect.poll(() => linesOf(response)).toMatchObject([{ msg: 'request', status: response.status }]);
    expect(linesOf(responses[0])).toMatchObject([
      { method: 'POST', userId: student.userId, submissionId: id },
    ]);
    await expect
      .poll(site.worker().log)
      .toContainEqual(expect.objectContaining({ jobId: id, submissionId: id, outcome: 'done' }));
    const written = site.all().flatMap((process) => process.log().map((line) => JSON.stringify(line)));
    const password = new URL(site.env.DATABASE_URL).password;
    for (const secret of ['SECRET', student.token, site.env.DOCGRADE_ADMIN_TOKEN, password, joinCode])
      expect(written.filter((line) => line.includes(String(secret)))).toEqual([]);
  });
});
