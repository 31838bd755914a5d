import { existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { endpoints } from '@docgrade/contract';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startService } from '../../apps/cli/src/service/start-service.ts';
import { callerOf, refusal } from '../support/caller.ts';
import { FERRY, openClassroom } from '../support/classroom.ts';
import { startPlatform } from '../support/lti-platform/index.ts';
import { services } from '../support/services.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { addReceiver, verify } from './testing/receiver.ts';
import { ALLOW, openSchool, Visitor } from './testing/school.ts';

async function start(env = {}) {
  const stack = await startStack({ ...ALLOW, ...env });
  onTestFinished(() => stack.close());
  return { stack, keyFile: join(stack.env.DOCGRADE_DATA_DIR, 'secret-key') };
}

async function startSecondApi(stack: Stack, key: string) {
  const told: string[] = [];
  const service = await startService({
    env: { ...stack.env, DOCGRADE_SECRET_KEY: key },
    parts: { api: true, worker: false },
    report: (line) => told.push(line),
    signal: new AbortController().signal,
  });
  onTestFinished(() => service.close());
  return { told, admin: callerOf(service.api?.url ?? '', stack.admin.token, stack.admin.userId) };
}

async function dump(stack: Stack): Promise<string> {
  const rows = await stack.sql(`
    SELECT query_to_xml(format('SELECT * FROM %I.%I', schemaname, tablename), true, false, '')::text AS text
    FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`);
  return rows.map(({ text }) => text).join();
}

describe.runIf(services.bubblewrap)('secrets at rest', () => {
  test('no secret is in the database, the log or a later answer', async () => {
    const spy = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => spy.mockRestore());
    const { stack, keyFile } = await start({ DOCGRADE_LOG_LEVEL: 'debug' });
    const school = await openSchool(stack, 'moodle');
    const receiver = await addReceiver(school);
    const { secret } = await school.instructor.call(endpoints.rotateWebhookSecret, {
      params: receiver.params,
    });
    const link = school.lms.addLink({ custom: { exercise: FERRY.slug }, lineItem: { scoreMaximum: 1 } });
    const visitor = new Visitor(stack.url);
    const form = await visitor.logIn(school.lms, { user: school.addUser(), link });
    await visitor.post('/lti/launch', form);
    await school.override((await visitor.me()).user?.id ?? '', FERRY.slug, { points: 1 });
    await expect.poll(() => [link.column?.grades.size, receiver.requests.length]).toEqual([1, 1]);
    const other = await startPlatform('canvas');
    onTestFinished(() => other.close());
    const { url } = await stack.admin.call(endpoints.createLtiInvitation);
    const stored = await dump(stack);
    const query = other.registrationQuery();
    expect((await fetch(`${url}?${new URLSearchParams(query)}`)).status).toBe(200);

    const answers = JSON.stringify([
      await receiver.state(),
      await receiver.log(),
      await stack.admin.call(endpoints.getLtiTool),
    ]);
    const log = spy.mock.calls.map(([chunk]) => chunk).join('');
    expect(stored).toContain(receiver.url);
    expect(log).toContain('/lti/register/');
    const secrets = [
      ...[secret, receiver.secret].map((one) => one.slice('whsec_'.length)),
      'PRIVATE KEY',
      readFileSync(keyFile, 'utf8').trim(),
      url.split('/').at(-1),
      query.registration_token,
      form.id_token,
      ...school.lms.tokens.keys(),
      ...visitor.cookies.values(),
    ];
    expect(secrets.filter((one) => (stored + log + answers).includes(String(one)))).toEqual([]);
  });

  test('the key is made at first use, and a process with another is told so and harms nothing', async () => {
    const { stack, keyFile } = await start();
    const room = await openClassroom(stack);
    await room.submit(await room.join(), FERRY.right);
    expect(existsSync(keyFile)).toBe(false);
    const { params, url } = await addReceiver(room);
    expect(statSync(keyFile).mode & 0o777).toBe(0o600);

    const stranger = await startSecondApi(stack, 'another sample key of 32 characters');
    expect(stranger.told).toEqual([expect.stringContaining('DOCGRADE_SECRET_KEY')]);
    const problem = await refusal(stranger.admin.call(endpoints.createWebhook, { params, body: { url } }));
    expect(problem).toMatchObject({ status: 503, code: 'wrong-secret-key' });

    const twin = await startSecondApi(stack, readFileSync(keyFile, 'utf8'));
    expect(twin.told).toEqual([]);
    await twin.admin.call(endpoints.createWebhook, { params, body: { url } });
  });

  test('after the key is lost, a reset and a rotation deliver what waited', async () => {
    const { stack, keyFile } = await start({ DOCGRADE_LOG_LEVEL: 'silent' });
    const room = await openClassroom(stack);
    const receiver = await addReceiver(room, ['grade.changed']);
    const { params } = receiver;
    expect(await refusal(stack.admin.call(endpoints.resetSecrets))).toMatchObject({ code: 'key-not-lost' });
    renameSync(keyFile, `${keyFile}.lost`);
    expect((await room.submit(await room.join(), FERRY.right)).status).toBe('graded');

    await stack.admin.call(endpoints.resetSecrets);
    const turnOn = () => room.instructor.call(endpoints.updateWebhook, { params, body: { enabled: true } });
    expect(await refusal(turnOn())).toMatchObject({ code: 'no-secret' });
    const { secret } = await room.instructor.call(endpoints.rotateWebhookSecret, { params });
    await turnOn();
    await expect.poll(() => receiver.requests.length).toBe(1);
    expect(verify(secret, receiver.requests[0]).data.points).toBe(1);
  });
});
