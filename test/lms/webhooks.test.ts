import { endpoints } from '@docgrade/contract';
import { pruneDeliveries } from '@docgrade/course';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { refusal } from '../support/caller.ts';
import { FERRY, openClassroom, sample } from '../support/classroom.ts';
import { services } from '../support/services.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { addReceiver, verify } from './testing/receiver.ts';

describe.runIf(services.bubblewrap)('webhooks', () => {
  let stack: Stack;
  beforeAll(async () => {
    stack = await startStack({ DOCGRADE_WEBHOOK_ALLOW: '127.0.0.1' });
  });
  afterEach(async () => {
    stack.setTime(null);
    await stack.sql('DELETE FROM "WebhookEndpoint"');
  });
  afterAll(() => stack?.close());

  const skipAhead = (hours: number) => stack.setTime(new Date(Date.now() + hours * 3_600_000).toISOString());

  async function open(events?: string[]) {
    const room = await openClassroom(stack);
    const student = await room.join('student', { login: `login-${room.course}`, studentNumber: '007' });
    const params = { course: room.course, slug: FERRY.slug, userId: student.userId };
    const override = (points: number) =>
      room.instructor.call(endpoints.setOverride, { params, body: { points } });
    return { ...room, student, params, override, receiver: await addReceiver(room, events) };
  }

  test('a graded upload sends signed events that name the student, the exercise and the points', async () => {
    const { receiver, student, submit, course } = await open();
    const { id } = await submit(student, FERRY.right);
    await expect.poll(() => receiver.events().length).toBe(2);
    const grade = {
      course: { slug: course },
      exercise: { slug: FERRY.slug },
      student: {
        userId: student.userId,
        email: `student2.${course}@example.org`,
        login: `login-${course}`,
        studentNumber: '007',
      },
      points: 1,
      maxPoints: 1,
    };
    expect(receiver.events()).toMatchObject([
      { type: 'grade.changed', data: { ...grade, cause: 'submission', previousPoints: null } },
      { type: 'submission.graded', data: { ...grade, submission: { id, verdict: 'passed', counts: true } } },
    ]);
  });

  test("staff's tries, dropped students and types that were not asked for send nothing", async () => {
    const { receiver, student, instructor, submit, params, override } = await open(['grade.changed']);
    await submit(instructor, FERRY.right);
    await submit(student, FERRY.right);
    await override(0.5);
    await instructor.call(endpoints.dropMember, { params });
    await override(0.25);
    expect((await receiver.log()).map(({ payload }) => payload.data.points)).toEqual([0.5, 1]);
  });

  test('an override, a policy and a regrade each say that they were the cause', async () => {
    const { receiver, student, instructor, submit, params, override, importFiles } = await open([
      'grade.changed',
      'regrade.completed',
    ]);
    await submit(student, FERRY.sliced);
    await instructor.call(endpoints.setExercisePolicy, { params, body: { points: 4 } });
    await importFiles({ 'cells.py': sample('cells.py').replace(/^#.*Do not use.*\n/gm, '') });
    const { id } = await instructor.call(endpoints.startRegrade, { params, body: {} });
    await instructor.call(endpoints.getRegrade, {
      params: { ...params, regradeId: id },
      query: { wait: 100 },
    });
    await override(2);
    await expect.poll(() => receiver.events().length).toBe(5);
    expect(receiver.events().map(({ data }) => data)).toMatchObject([
      { cause: 'submission', points: 0, maxPoints: 1 },
      { cause: 'policy', points: 0, maxPoints: 4 },
      { cause: 'regrade', points: 4 },
      { regrade: { id, submissions: 1, gradesChanged: 1 } },
      { cause: 'override', points: 2, previousPoints: 4 },
    ]);
  });

  test('changes made all at once are numbered in the order in which they took effect', async () => {
    const { receiver, override } = await open();
    await Promise.all(Array.from({ length: 12 }, (_, index) => override(index / 20)));
    await expect.poll(() => receiver.events().length).toBe(12);
    const data = receiver.events().map((event) => event.data);
    expect(data.map(({ previousPoints }) => previousPoints)).toEqual([
      null,
      ...data.slice(0, -1).map(({ points }) => points),
    ]);
  });

  test('a private address is refused at once, with the setting that allows it', async () => {
    const { instructor, receiver } = await open();
    const { params } = receiver;
    const body = { url: receiver.url.replace('127.0.0.1', 'localhost') };
    for (const endpoint of [endpoints.createWebhook, endpoints.updateWebhook]) {
      const problem = await refusal(instructor.call(endpoint, { params, body }));
      expect(problem).toMatchObject({
        status: 422,
        detail: expect.stringContaining('DOCGRADE_WEBHOOK_ALLOW'),
      });
    }
    for (const bad of [
      { url: 'not a url' },
      { url: receiver.url, events: [] },
      { url: receiver.url, events: ['x'] },
    ]) {
      expect(
        (await refusal(instructor.call(endpoints.createWebhook, { params, body: bad as never }))).status,
      ).toBeOneOf([400, 422]);
    }
  });

  test('Retry-After holds back the whole endpoint, and the event comes again with the same id and body', async () => {
    const { receiver, override } = await open();
    receiver.answer = (response) => response.writeHead(503, { 'retry-after': '3600' }).end('busy');
    await override(0.5);
    await expect.poll(async () => (await receiver.state()).failingSince).not.toBeNull();
    await override(1);
    const log = await receiver.log();
    expect(log[1].attempts).toMatchObject([{ status: 503, detail: expect.stringContaining('busy') }]);
    for (const { nextAttemptAt } of log)
      expect(Date.parse(nextAttemptAt ?? '')).toBeGreaterThan(Date.now() + 3_000_000);

    receiver.answer = (response) => response.end();
    skipAhead(2);
    await expect.poll(receiver.state).toMatchObject({ failingSince: null, deliveries: { delivered: 2 } });
    const tries = receiver.requests.filter(({ headers }) => headers['webhook-id'] === log[1].id);
    expect(tries.map(({ body }) => JSON.parse(body))).toEqual([log[1].payload, log[1].payload]);
  });

  test('an event that fails for days is given up, can be replayed, and is pruned after a month', async () => {
    const { receiver, override, instructor } = await open();
    receiver.answer = (response) => response.writeHead(500).end();
    await override(0.5);
    for (let attempt = 1; attempt <= 11; attempt++) {
      await expect
        .poll(async () => (await stack.sql('SELECT failures FROM "WebhookEndpoint"'))[0].failures)
        .toBe(attempt);
      stack.setTime((await receiver.log())[0].nextAttemptAt);
    }
    const [{ status, attempts }] = await receiver.log();
    expect(status).toBe('failed');
    expect(Date.parse(attempts[10].at) - Date.parse(attempts[0].at)).toBeGreaterThan(3 * 86_400_000);

    receiver.answer = (response) => response.end();
    expect(await instructor.call(endpoints.replayWebhook, { params: receiver.params })).toEqual({ count: 1 });
    await expect.poll(receiver.state).toMatchObject({ deliveries: { delivered: 1, failed: 0 } });
    for (const [days, left] of [
      [29, 1],
      [31, 0],
    ]) {
      skipAhead(days * 24);
      await pruneDeliveries(stack.service.store);
      expect(await receiver.log()).toHaveLength(left);
    }
  });

  test('410 turns the webhook off until an instructor turns it on', async () => {
    const { receiver, override, instructor } = await open();
    const { params } = receiver;
    receiver.answer = (response) => response.writeHead(410).end();
    await override(0.5);
    await expect
      .poll(receiver.state)
      .toMatchObject({ enabled: false, disabledReason: expect.stringContaining('410') });
    await override(1);
    expect(await refusal(instructor.call(endpoints.testWebhook, { params }))).toMatchObject({
      code: 'webhook-off',
    });
    const [only, ...others] = await receiver.log();
    expect(others).toEqual([]);

    receiver.answer = (response) => response.end();
    await instructor.call(endpoints.updateWebhook, { params, body: { enabled: true } });
    await instructor.call(endpoints.replayWebhookDelivery, { params: { ...params, deliveryId: only.id } });
    await expect
      .poll(receiver.log)
      .toMatchObject([{ status: 'delivered', attempts: [{ status: 410 }, { status: 200 }] }]);
  });

  test('after a rotation both secrets verify for a day, and then only the new one', async () => {
    const { receiver, instructor } = await open();
    const { params } = receiver;
    const { secret } = await instructor.call(endpoints.rotateWebhookSecret, { params });
    await instructor.call(endpoints.testWebhook, { params });
    await expect.poll(receiver.state).toMatchObject({ deliveries: { delivered: 1 } });
    for (const one of [secret, receiver.secret])
      expect(verify(one, receiver.requests[0]).type).toBe('webhook.test');
    skipAhead(25);
    await instructor.call(endpoints.testWebhook, { params });
    await expect.poll(() => receiver.requests.length).toBe(2);
    expect(verify(secret, receiver.requests[1]).type).toBe('webhook.test');
    expect(() => verify(receiver.secret, receiver.requests[1])).toThrow(/signature/);
  });

  test('an endpoint that hangs with thousands of events holds up neither grading nor another endpoint', async () => {
    const room = await open();
    const { receiver: hanging, student, submit } = room;
    hanging.answer = () => {};
    await stack.sql(
      `INSERT INTO "WebhookDelivery" ("endpointId", type, data, "dueAt", "createdAt")
       SELECT $1, 'grade.changed', '{}', now(), now() FROM generate_series(1, 3000)`,
      [hanging.params.webhookId],
    );
    await expect.poll(() => hanging.open).toBe(4);
    const healthy = await addReceiver(room);
    expect((await submit(student, FERRY.right)).status).toBe('graded');
    await expect.poll(() => healthy.events().length).toBe(2);
    expect(hanging.mostOpen).toBe(4);
    expect((await hanging.state()).deliveries.pending).toBe(3002);
  });

  test('the log pages from the newest, and goes with its webhook', async () => {
    const { receiver, instructor, override } = await open();
    const { params } = receiver;
    for (const points of [0.1, 0.2, 0.3]) await override(points);
    const first = await instructor.call(endpoints.listWebhookDeliveries, { params, query: { limit: 2 } });
    const second = await instructor.call(endpoints.listWebhookDeliveries, {
      params,
      query: { cursor: first.nextCursor ?? '' },
    });
    expect([...first.items, ...second.items].map(({ payload }) => payload.data.points)).toEqual([
      0.3, 0.2, 0.1,
    ]);
    await instructor.call(endpoints.deleteWebhook, { params });
    expect(await stack.sql('SELECT FROM "WebhookDelivery"')).toEqual([]);
  });
});
