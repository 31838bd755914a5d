import { join } from 'node:path';
import { endpoints } from '@docgrade/contract';
import pg from 'pg';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { openGradeRoom } from '../grades/testing/grade-room.ts';
import { scratchFolder } from '../package/user-shell.ts';
import { refusal } from '../support/caller.ts';
import { FERRY } from '../support/classroom.ts';
import {
  createHostedDatabase,
  type Installation,
  openInstallation,
  type Running,
} from './testing/installation.ts';

// Each test starts the command several times.
vi.setConfig({ testTimeout: 300_000 });

const scratch = scratchFolder(0o700);
const file = join(scratch, 'serving.backup');
let database: Awaited<ReturnType<typeof createHostedDatabase>>;
let installation: Installation;
let running: Running;

beforeAll(async () => {
  database = await createHostedDatabase();
  installation = openInstallation(scratch, { DATABASE_URL: database.url });
  running = await installation.start();
  await running.startWorker();
});
afterAll(async () => {
  await running.close();
  await database.drop();
});

const finished = (id: string) =>
  running.admin.call(endpoints.getSubmission, { params: { id }, query: { wait: 90 } });

it('a worker forgets the versions of an exercise that a restore has undone', async () => {
  const room = await openGradeRoom(running);
  await installation.json('backup', file);
  await room.forbid('while');
  const undone = await room.submit(room.student, FERRY.sliced);
  expect(undone.result.verdict).toBe('passed');

  await installation.json('restore', file, '--replace');
  expect((await refusal(finished(undone.id))).status).toBe(404);
  await room.forbid('slice');
  expect((await room.submit(room.student, FERRY.sliced)).result?.verdict).toBe('rule_violation');
});

it('uploads go on through a restore, and each that is kept is graded once', async () => {
  const room = await openGradeRoom(running);
  await running.stopWorker();
  const owed = await room.submit(room.student, `import time\ntime.sleep(1)\n${FERRY.right}`, { wait: 0 });
  await installation.json('backup', file);
  await running.startWorker();
  let isRestoring = true;
  async function upload() {
    // The wait for a verdict ends in 404 when the restore has taken that upload away.
    while (isRestoring)
      await room.submit(room.student, FERRY.right).catch((error) => expect(error.problem.status).toBe(404));
  }
  const uploading = Promise.all([upload(), upload()]);
  await installation.json('restore', file, '--replace').finally(() => {
    isRestoring = false;
  });
  await uploading;

  expect((await finished(owed.id)).result.verdict).toBe('passed');
  await expect.poll(() => running.sql('SELECT id FROM "Job"')).toEqual([]);
  expect(
    await running.sql(
      `SELECT id FROM "Submission" s WHERE (SELECT count(*) FROM "Result" WHERE "submissionId" = s.id) <> 1`,
    ),
  ).toEqual([]);
});

it('a restore waits for a long transaction without holding up others', async () => {
  const room = await openGradeRoom(running);
  await installation.json('backup', file);
  const reader = new pg.Client(database.url);
  await reader.connect();
  await reader.query('BEGIN; SELECT FROM "Submission"');
  const restored = installation.json('restore', file, '--replace');
  try {
    const tries =
      "SELECT FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'SET LOCAL%LOCK%'";
    await expect.poll(() => running.sql(tries), { timeout: 90_000 }).toHaveLength(1);
    expect((await room.submit(room.student, FERRY.right)).status).toBe('graded');
  } finally {
    await reader.end();
  }
  await restored;
  expect(await room.points(room.student)).toBeUndefined();
});

it('an older release does not restore under a newer one that is serving', async () => {
  await installation.json('backup', file);
  await running.sql(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('later', '', '9999_later', now())`,
  );
  onTestFinished(async () => void (await running.sql(`DELETE FROM _prisma_migrations WHERE id = 'later'`)));
  await expect(installation.json('restore', file, '--replace')).rejects.toThrow(
    'A newer docgrade is serving',
  );
});

it('a new installation is replaced without asking, and keeps its admin token; one in use is not', async () => {
  await openGradeRoom(running);
  const { rows } = await installation.json('backup', file);
  const other = await createHostedDatabase();
  onTestFinished(other.drop);
  const fresh = openInstallation(scratch, { DATABASE_URL: other.url, DOCGRADE_EXAMPLE_COURSE: 'true' });
  const started = await fresh.start();
  onTestFinished(started.close);
  await started.startWorker();
  await expect
    .poll(() => started.sql('SELECT FROM "Exercise" LIMIT 1'), { timeout: 100_000 })
    .toHaveLength(1);
  const untouched = join(scratch, 'untouched.backup');
  await fresh.json('backup', untouched);

  await fresh.json('restore', file);
  expect((await started.admin.call(endpoints.listCourses, { query: {} })).items).toHaveLength(rows.Course);
  const refused = await fresh.run(['restore', untouched]);
  expect(refused).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/holds data: .*accounts.*--replace/),
  });
  expect(await started.sql('SELECT FROM "Course"')).toHaveLength(rows.Course);
});
