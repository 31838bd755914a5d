import { endpoints } from '@docgrade/contract';
import { expect, onTestFinished, test } from 'vitest';
import { FERRY, openClassroom } from '../support/classroom.ts';
import { bundleCommand } from '../support/process-bundle.ts';
import { EXPIRE_LEASES, startProcess } from '../support/processes.ts';
import { services } from '../support/services.ts';
import { startStack } from '../support/stack.ts';
import { addReceiver } from './testing/receiver.ts';
import { ALLOW } from './testing/school.ts';

const SLOW = { timeout: 100_000 };

test.runIf(services.bubblewrap)(
  'a receiver that is down, then up, with the worker killed in between, loses nothing',
  { timeout: 300_000 },
  async () => {
    const stack = await startStack(ALLOW, { api: true, worker: false });
    onTestFinished(() => stack.close());
    const command = await bundleCommand();
    onTestFinished(command.remove);
    const worker = await startProcess(command.main, 'worker', stack.env);
    onTestFinished(async () => void (await worker.end('SIGTERM')));
    const room = await openClassroom(stack);
    const students = [await room.join(), await room.join(), await room.join()];
    const receiver = await addReceiver(room);
    receiver.stop();
    for (const student of students) await room.submit(student, FERRY.right);
    await expect.poll(async () => (await receiver.state()).failingSince, SLOW).not.toBeNull();

    // It comes back only to take a request that the worker does not live to see answered.
    receiver.answer = () => {};
    await receiver.restart();
    await room.instructor.call(endpoints.replayWebhook, { params: receiver.params });
    await expect.poll(() => receiver.requests.length, SLOW).toBeGreaterThan(0);
    await worker.end('SIGKILL');
    expect((await receiver.state()).deliveries).toEqual({ pending: 6, delivered: 0, failed: 0 });

    receiver.requests.length = 0;
    receiver.answer = (response) => response.end();
    await stack.sql(EXPIRE_LEASES);
    await stack.startWorker();
    await expect
      .poll(async () => (await receiver.state()).deliveries, SLOW)
      .toEqual({ pending: 0, delivered: 6, failed: 0 });
    expect(receiver.events().map(({ type, data }) => [type, data.student.userId])).toEqual(
      students.flatMap(({ userId }) => [
        ['grade.changed', userId],
        ['submission.graded', userId],
      ]),
    );
  },
);
