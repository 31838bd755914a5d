import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { testEnvironment } from '../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { FERRY, filesOf, openClassroom, sample } from '../support/classroom.ts';
import { services } from '../support/services.ts';
import { type Stack, startStack } from '../support/stack.ts';

const SET_UPS = [
  { launcher: 'bubblewrap', queue: 'postgres', available: services.bubblewrap },
  {
    launcher: 'docker',
    queue: 'redis',
    available: services.dockerHost && services.baseImage && services.redisUrl,
  },
] as const;

for (const { launcher, queue, available } of SET_UPS) {
  describe.runIf(available)(`with ${launcher} and the queue on ${queue}`, () => {
    let stack: Stack;
    beforeAll(async () => {
      stack = await startStack({
        ...testEnvironment(launcher),
        REDIS_URL: queue === 'redis' ? services.redisUrl : undefined,
      });
    });
    afterAll(() => stack.close());

    test('the service says what it runs on, and is ready', async () => {
      const status = await stack.admin.call(endpoints.getSystemStatus);
      expect(status).toMatchObject({
        ready: true,
        queueBackend: queue,
        workers: [{ launcher, healthy: true }],
      });
      expect((await fetch(`${stack.url}/healthz`)).status).toBe(200);
      expect((await fetch(`${stack.url}/readyz`)).status).toBe(200);
    });

    test('an uploaded file is graded, stored with its version, and shown in the gradebook', async () => {
      const { course, join } = await openClassroom(stack);
      const student = await join();
      const starter = await student.call(endpoints.getStarter, { params: { course, slug: FERRY.slug } });
      const form = new FormData();
      form.append(
        'file',
        new Blob([(await starter.text()).replace('result = ...', FERRY.right)]),
        'zadanie 1 (2).py',
      );

      const response = await student.fetch(`/courses/${course}/exercises/${FERRY.slug}/submissions?wait=60`, {
        method: 'POST',
        body: form,
      });
      const submission = await response.json();

      expect(response.status).toBe(201);
      expect(submission).toMatchObject({
        status: 'graded',
        attempt: 1,
        version: 1,
        result: { verdict: 'passed', score: 1 },
      });
      const stored = await stack.sql(
        'SELECT verdict, number FROM "Result" r JOIN "ExerciseVersion" v ON v.id = r."versionId" WHERE "submissionId" = $1',
        [submission.id],
      );
      expect(stored).toEqual([{ verdict: 'passed', number: 1 }]);
      const { rows } = await stack.admin.call(endpoints.getGradebook, { params: { course } });
      expect(rows).toMatchObject([{ userId: student.userId, total: 1, scores: { [FERRY.slug]: 1 } }]);
    });

    test('a rule from the prose is enforced at its line, and earns nothing', async () => {
      const { join, submit } = await openClassroom(stack);
      const { result } = await submit(await join(), `\n${FERRY.sliced}`);
      expect(result).toMatchObject({
        verdict: 'rule_violation',
        score: 0,
        violations: [{ rule: 'slice', line: 2 }],
      });
    });

    test('an upload that is not waited for answers 202 with where to ask', async () => {
      const { course, join } = await openClassroom(stack);
      const student = await join();
      const response = await student.fetch(`/courses/${course}/exercises/${FERRY.slug}/submissions`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ code: `import time\ntime.sleep(2)\n${FERRY.right}` }),
      });
      const { id } = await response.json();
      expect([response.status, response.headers.get('location')]).toEqual([202, `/api/v1/submissions/${id}`]);
      const { result } = await student.call(endpoints.getSubmission, { params: { id }, query: { wait: 60 } });
      expect(result?.verdict).toBe('passed');
    });

    test('a page is imported with its lesson and all its exercises', async () => {
      const { course } = await openClassroom(stack, {});
      const report = await stack.admin.call(endpoints.importChapters, {
        params: { course },
        files: filesOf({ 'page.txt': sample('page.txt') }),
      });
      expect(report).toMatchObject({
        exercises: [{ slug: 'signal-flag-meaning' }, { slug: 'cargo-add' }, { slug: 'crew-first-last' }],
        chapters: [{ hasLesson: true, lessonFindings: [{ source: expect.stringContaining('hash(') }] }],
      });
    });
  });
}
