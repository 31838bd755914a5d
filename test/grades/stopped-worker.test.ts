import { endpoints } from '@docgrade/contract';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { refusal } from '../support/caller.ts';
import { FERRY } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { type GradeRoom, openGradeRoom } from './testing/grade-room.ts';

let stack: Stack;
let worker: { close(): Promise<void> };
beforeAll(async () => {
  stack = await startStack({}, { api: true, worker: false });
  worker = await stack.startWorker();
});
afterEach(() => stack.setTime(null));
afterAll(() => stack.close());

async function whileStopped<T>(work: () => Promise<T>): Promise<T> {
  await worker.close();
  try {
    return await work();
  } finally {
    worker = await stack.startWorker();
  }
}

const finished = (id: string) =>
  stack.admin.call(endpoints.getSubmission, { params: { id }, query: { wait: 60 } });

/** Leaves the waiting jobs as a sandbox that kept failing would. */
const exhaustJobs = () => stack.sql('UPDATE "Job" SET failures = 100');

async function submitToError(room: GradeRoom, code: string): Promise<string> {
  const { id } = await whileStopped(() => room.submit(room.student, code, { wait: 0 }).finally(exhaustJobs));
  expect((await finished(id)).status).toBe('error');
  return id;
}

it('lateness goes by when the upload arrived, not by when it was graded or regraded', async () => {
  const room = await openGradeRoom(stack);
  await room.setPolicy({ dueAt: '2027-03-01T23:59', closesAt: '2027-03-02T23:59', latePercentPerDay: 50 });
  const { id } = await whileStopped(async () => {
    stack.setTime('2027-03-01T23:59Z');
    const submission = await room.submit(room.student, FERRY.right, { wait: 0 });
    stack.setTime('2027-03-09T12:00Z');
    return submission;
  });
  await finished(id);
  expect(await room.points(room.student)).toBe(1);
  await room.regrade({ submissionId: id });
  expect((await room.grade(room.student)).counted).toMatchObject({ daysLate: 0, points: 1 });
});

describe('a submission that ended as error', () => {
  it('costs no attempt, and once regraded does not push out the attempt after it', async () => {
    const room = await openGradeRoom(stack);
    await room.setPolicy({ attemptLimit: 1 });
    const id = await submitToError(room, FERRY.wrong);
    expect(await room.points(room.student)).toBeUndefined();
    await room.submit(room.student, FERRY.right);
    const preview = await room.regrade({ preview: true });
    expect(preview.changes).toEqual([]);
    expect((await finished(id)).status).toBe('error');
    await room.apply(preview.id);
    expect((await finished(id)).status).toBe('graded');
    expect(await room.points(room.student)).toBe(1);
  });

  it('earns its points in a regrade, and still costs no attempt', async () => {
    const room = await openGradeRoom(stack);
    const { course, student } = room;
    await room.setPolicy({ attemptLimit: 1 });
    await submitToError(room, FERRY.half);
    expect((await room.regrade()).changes).toMatchObject([{ before: null, after: 0.5 }]);
    const { standing } = await student.call(endpoints.getExercise, { params: { course, slug: FERRY.slug } });
    expect(standing.attemptsLeft).toBe(1);
    await room.submit(student, FERRY.right);
    expect(await room.points(student)).toBe(1);
    expect((await refusal(room.submit(student, FERRY.right))).code).toBe('attempt-limit');
  });
});

describe('a regrade', () => {
  async function openWithWork() {
    const room = await openGradeRoom(stack);
    for (const n of [1, 2]) await room.submit(room.student, `${FERRY.sliced}# ${n}`);
    await room.forbid();
    return room;
  }

  it('waits for a worker, while one that is stopped leaves no job', async () => {
    const room = await openWithWork();
    const { id } = await whileStopped(async () => {
      await room.discard((await room.startRegrade()).id);
      expect(await stack.sql('SELECT id FROM "Job"')).toEqual([]);
      const regrade = await room.startRegrade({ preview: true });
      expect(regrade).toMatchObject({ status: 'running', progress: { done: 0, total: 2 }, changes: [] });
      expect((await refusal(room.apply(regrade.id))).code).toBe('regrade-running');
      return regrade;
    });
    expect(await room.waitForRegrade(id)).toMatchObject({ status: 'ready', progress: { done: 2 } });
    expect(await room.points(room.student)).toBe(0);
  });

  it('counts a submission that cannot be run as failed, and keeps its result', async () => {
    const room = await openWithWork();
    const { id } = await whileStopped(() => room.startRegrade().finally(exhaustJobs));
    expect(await room.waitForRegrade(id)).toMatchObject({ status: 'applied', failed: 2, changes: [] });
    expect(await room.grade(room.student)).toMatchObject({ attempts: 2, points: 0 });
  });

  it('goes again over what a new version overtook while it ran', async () => {
    const room = await openWithWork();
    const { id } = await whileStopped(() =>
      room
        .startRegrade()
        .finally(() => stack.sql(`UPDATE "Job" SET "runAt" = now() + interval '1 day' WHERE priority = 2`)),
    );
    await expect
      .poll(() => stack.sql('SELECT done FROM "Regrade" WHERE id = $1', [id]))
      .toEqual([{ done: 1 }]);
    await room.forbid('slice', 'lambda');
    await stack.sql('UPDATE "Job" SET "runAt" = now()');
    expect(await room.waitForRegrade(id)).toMatchObject({
      status: 'applied',
      progress: { done: 2, total: 2 },
      changes: [],
    });
    const params = { course: room.course, slug: FERRY.slug };
    const { items } = await room.student.call(endpoints.listSubmissions, { params });
    expect(items.map(({ version }) => version)).toEqual([3, 3]);
  });

  it('gives way for as long as a live job waits', async () => {
    const room = await openWithWork();
    // A job that waits and that no worker can take: its row is locked by a deletion not yet committed.
    const live = await stack.service.store.pool.connect();
    const liveId = crypto.randomUUID();
    await live.query(`INSERT INTO "Job" (id, queue, priority) VALUES ($1, 'grade', 1)`, [liveId]);
    await live.query('BEGIN');
    await live.query('DELETE FROM "Job" WHERE id = $1', [liveId]);
    const { id } = await room.startRegrade();
    try {
      await expect
        .poll(() => stack.sql(`SELECT id FROM "Job" WHERE queue = 'regrade' AND claims > 1`))
        .not.toEqual([]);
      expect(await stack.sql('SELECT done FROM "Regrade" WHERE id = $1', [id])).toEqual([{ done: 0 }]);
    } finally {
      await live.query('COMMIT').finally(() => live.release());
    }
    expect((await room.waitForRegrade(id)).status).toBe('applied');
  });
});
