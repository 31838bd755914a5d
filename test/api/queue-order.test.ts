import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { FERRY, openClassroom } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack({ DOCGRADE_CONCURRENCY: '1' }, { api: true, worker: false });
});
afterAll(() => stack.close());

test("uploads wait for a worker, and one student's flood does not hold up another", async () => {
  const importer = await stack.startWorker();
  const { join, submit } = await openClassroom(stack);
  await importer.close();
  const [flooder, patient] = [await join(), await join()];
  expect((await fetch(`${stack.url}/readyz`)).status).toBe(503);

  const flood = [];
  for (let index = 0; index < 6; index++)
    flood.push(await submit(flooder, `${FERRY.right}# ${index}`, { wait: 0 }));
  const late = await submit(patient, FERRY.right, { wait: 0 });

  expect(flood.map(({ status, queuePosition }) => [status, queuePosition])).toEqual(
    [1, 2, 3, 4, 5, 6].map((place) => ['queued', place]),
  );
  expect(late.queuePosition).toBe(2);
  await stack.startWorker();
  const last = await flooder.call(endpoints.getSubmission, {
    params: { id: flood[5].id },
    query: { wait: 60 },
  });
  expect(last).toMatchObject({ status: 'graded', attempt: 6, queuePosition: null });
  const order = await stack.sql('SELECT "submissionId" AS id FROM "Result" ORDER BY "createdAt"');
  expect(order.map(({ id }) => id)).toEqual([flood[0], late, ...flood.slice(1)].map(({ id }) => id));
});
