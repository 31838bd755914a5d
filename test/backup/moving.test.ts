import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../package/user-shell.ts';
import { FERRY, openClassroom } from '../support/classroom.ts';
import { query } from '../support/database.ts';
import { checkInstallation } from './testing/check.ts';
import { type Facts, fillInstallation } from './testing/fill.ts';
import { WHILE_FILLING } from './testing/fill-lms.ts';
import { createHostedDatabase, openInstallation } from './testing/installation.ts';
import { type Receiver, startReceiver } from './testing/receiver.ts';
import { headerOf, textOf } from './testing/rewrite.ts';

/** For steps that create a database cluster, on a loaded machine. */
const LIMIT_MS = 400_000;
const scratch = scratchFolder(0o700);
const file = join(scratch, 'embedded.backup');
const OTHER_KEY = 'another sample key, which is long enough';
const origin = openInstallation(scratch, WHILE_FILLING);
let receiver: Receiver;
let facts: Facts;
/** The uploads that were acknowledged before the backup began, and by its end. */
let earlier: string[];
const acknowledged: string[] = [];

beforeAll(async () => {
  receiver = await startReceiver();
  const running = await origin.start();
  try {
    facts = await fillInstallation(running, receiver);
    await running.startWorker();
    const room = await openClassroom(running);
    const student = await room.join();
    let isBusy = true;
    async function upload() {
      while (isBusy) acknowledged.push((await room.submit(student, `${FERRY.right}# ${Math.random()}\n`)).id);
    }
    const uploading = Promise.all([upload(), upload(), upload()]);
    await vi.waitUntil(() => acknowledged.length > 2, { timeout: 90_000 });
    earlier = [...acknowledged];
    await origin.json('backup', file).finally(() => {
      isBusy = false;
    });
    await uploading;
  } finally {
    await running.close();
  }
}, LIMIT_MS);
afterAll(() => receiver.close());

async function hosted(env = {}) {
  const database = await createHostedDatabase();
  onTestFinished(database.drop);
  return { ...openInstallation(scratch, { DATABASE_URL: database.url, ...env }), url: database.url };
}

/** Each table's rows, without those that a restore is meant to change. */
function rowsOf(backup: string) {
  const tables = textOf(backup)
    .split(/^(?=\{"(?:table|rows)":)/m)
    .slice(1, -1);
  return tables
    .filter((table) => !/^\{"table":"(Job|Worker)"/.test(table))
    .map((table) =>
      table
        .split('\n')
        .filter((row) => !row.includes('backup.restored'))
        .sort(),
    );
}

it('an installation moves from the embedded database to an external one, and back', {
  timeout: LIMIT_MS,
}, async () => {
  expect(statSync(file).mode & 0o777).toBe(0o600);
  const external = await hosted();
  expect(await external.json('restore', file)).toMatchObject({ holdsSecretKey: true, warnings: [] });
  const back = join(scratch, 'external.backup');
  await external.json('backup', back);
  expect(rowsOf(back)).toEqual(rowsOf(file));

  const embedded = openInstallation(scratch);
  await embedded.json('restore', back);
  for (const installation of [external, embedded]) {
    const running = await installation.start();
    try {
      await checkInstallation(running, facts, receiver);
      await expect
        .poll(() => running.sql(`SELECT id FROM "Submission" WHERE status <> 'graded'`))
        .toEqual([]);
    } finally {
      await running.close();
    }
  }
});

it('a backup among uploads shows one moment: each has its result and grade, or its job', async () => {
  expect(acknowledged.length).toBeGreaterThan(earlier.length);
  const external = await hosted();
  await external.json('restore', file);
  const submissions = await query(
    external.url,
    `SELECT id, (status = 'graded') = ("resultId" IS NOT NULL)
       AND (status = 'queued') = EXISTS (SELECT FROM "Job" j WHERE j.id = s.id AND "leasedUntil" IS NULL) AS whole
     FROM "Submission" s`,
  );
  expect(submissions.map(({ id }) => id)).toEqual(expect.arrayContaining(earlier));
  expect(submissions.filter(({ whole }) => !whole)).toEqual([]);
  expect(
    await query(
      external.url,
      `SELECT g.* FROM "Grade" g WHERE attempts <> (SELECT count(*) FROM "Submission" s
         WHERE s."userId" = g."userId" AND s."exerciseId" = g."exerciseId" AND status = 'graded')`,
    ),
  ).toEqual([]);
  await expect(query(external.url, 'DELETE FROM "AuditEntry"')).rejects.toThrow('append-only');
  await expect(query(external.url, 'DELETE FROM "User"')).rejects.toThrow('foreign key');
});

it('a key that the operator set stays out of the backup, and a restore says when it is needed', async () => {
  const key = readFileSync(join(origin.dataDir, 'secret-key'), 'utf8').trim();
  expect(headerOf(file).secretKey).toBe(key);
  const rightKey = await hosted({ DOCGRADE_SECRET_KEY: key });
  expect((await rightKey.json('restore', file)).warnings).toEqual([]);
  const keyless = join(scratch, 'keyless.backup');
  expect((await rightKey.run(['backup', keyless])).stdout).toContain('keep DOCGRADE_SECRET_KEY safe');
  expect(textOf(keyless)).not.toContain(key);

  const wrongKey = await hosted({ DOCGRADE_SECRET_KEY: OTHER_KEY });
  expect((await wrongKey.json('restore', keyless)).warnings).toEqual([
    expect.stringContaining('until DOCGRADE_SECRET_KEY is set'),
  ]);
});

it('a stopped installation with the embedded database is backed up too', async () => {
  const stopped = join(scratch, 'stopped.backup');
  await origin.json('backup', stopped);
  const text = textOf(stopped);
  expect(acknowledged.filter((id) => !text.includes(id))).toEqual([]);
});
