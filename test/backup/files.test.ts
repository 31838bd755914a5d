import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { restoreBackup, verifyBackup, writeBackup } from '@docgrade/course';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { packagePath } from '../../apps/cli/src/package-root.ts';
import { scratchFolder } from '../package/user-shell.ts';
import { query } from '../support/database.ts';
import { createHostedDatabase, openInstallation } from './testing/installation.ts';
import { rewritten, textOf } from './testing/rewrite.ts';

const SAMPLE = fileURLToPath(new URL('../fixtures/backups/0.1.0.backup', import.meta.url));
const migrationsDir = packagePath('prisma', 'migrations');
const scratch = scratchFolder(0o700);
const watch = { signal: new AbortController().signal, onProgress() {} };

function saved(content: Uint8Array | string, name = 'changed.backup'): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}
const verify = (content: Uint8Array | string) => verifyBackup({ file: saved(content), migrationsDir }, watch);

/** The shipped migrations and one more, as a later release would have them. */
function laterRelease(name: string, sql: string): string {
  const folder = join(scratch, name);
  cpSync(migrationsDir, folder, { recursive: true });
  mkdirSync(join(folder, '9999_later'));
  writeFileSync(join(folder, '9999_later', 'migration.sql'), sql);
  return folder;
}

async function openDatabase() {
  const { url: databaseUrl, drop } = await createHostedDatabase();
  onTestFinished(drop);
  const defaults = { databaseUrl, migrationsDir, replace: true, exampleCourse: 'example' };
  return {
    databaseUrl,
    sql: (text: string) => query(databaseUrl, text),
    restore: (file = SAMPLE, options = {}, how = watch) =>
      restoreBackup({ ...defaults, file, ...options }, how),
    backUp: (file: string, how = watch) =>
      writeBackup({ databaseUrl, file, release: '9.0.0', findSecretKey: async () => null }, how),
  };
}

describe('a file is refused', () => {
  const bytes = readFileSync(SAMPLE);
  const damaged = { code: 'damaged-backup' };

  it('when it is cut short anywhere, or any bit after the gzip header is flipped', async () => {
    // The last byte of the compressed stream may hold bits that mean nothing.
    const places = fc.integer({ min: 10, max: bytes.length - 1 }).filter((at) => at !== bytes.length - 9);
    const property = fc.asyncProperty(places, async (at) => {
      await expect(verify(bytes.subarray(0, at))).rejects.toMatchObject(damaged);
      await expect(verify(bytes.with(at, bytes[at] ^ 0xff))).rejects.toMatchObject(damaged);
    });
    await fc.assert(property, { seed: 1, numRuns: 30, examples: [[bytes.length - 1], [bytes.length - 8]] });
  });

  it('when its text was changed, cut or added to, and zipped again', async () => {
    const text = textOf(SAMPLE);
    for (const changed of [
      text.replace('Sample course', 'Simple course'),
      text.replace(/.*\n$/, ''),
      text + text,
    ])
      await expect(verify(gzipSync(changed))).rejects.toMatchObject(damaged);
  });

  it('when it is something else', async () => {
    for (const content of ['', 'name,email\n', gzipSync('{}\n')])
      await expect(verify(content)).rejects.toThrow('not a docgrade backup');
  });

  it('when its format is newer', async () => {
    const newer = rewritten(SAMPLE, (text) => text.replace('"version":1', '"version":2'));
    await expect(verify(newer)).rejects.toThrow('Upgrade docgrade');
  });
});

it("a later release migrates an older backup and saves its own new tables, which an earlier one won't restore", async () => {
  const database = await openDatabase();
  const later = laterRelease(
    'adds-a-table',
    `CREATE TABLE "Later" (id serial PRIMARY KEY, "courseId" uuid REFERENCES "Course", note text);
     INSERT INTO "Later" ("courseId") SELECT id FROM "Course"; INSERT INTO "Later" (note) VALUES ('seeded');`,
  );
  expect((await database.restore(SAMPLE, { migrationsDir: later })).migrated).toContain('9999_later');
  await database.sql(
    `INSERT INTO "Later" (note) SELECT repeat(md5(n::text), n % 9 * 5000) FROM generate_series(1, 20) n`,
  );
  const read = 'SELECT id, "courseId", md5(note) FROM "Later" ORDER BY id';
  const file = join(scratch, 'later.backup');
  expect((await database.backUp(file)).rows.Later).toBe(22);

  const second = await openDatabase();
  await expect(second.restore(file)).rejects.toThrow(/from docgrade 9.0.0 .* Upgrade docgrade/);
  await second.restore(file, { migrationsDir: later });
  expect(await second.sql(read)).toEqual(await database.sql(read));
  expect(await second.sql('INSERT INTO "Later" DEFAULT VALUES RETURNING id')).toEqual([{ id: 23 }]);

  // Undoing an upgrade.
  await database.restore();
  await expect(database.sql(read)).rejects.toThrow('does not exist');
});

it('a restore that fails or is stopped at any stage changes nothing', async () => {
  const database = await openDatabase();
  await database.restore();
  await database.sql(`UPDATE "Course" SET title = 'Kept'`);
  const stop = new AbortController();
  const stopping = {
    signal: stop.signal,
    onProgress: (step: string) => step === 'Loading User' && stop.abort(),
  };
  const orphaned = rewritten(SAMPLE, (text) =>
    text.replace(/(\{"table":"Course".*\n)[0-9a-f]{8}/, '$1ffffffff'),
  );

  await expect(database.restore(saved(orphaned))).rejects.toThrow('foreign key');
  await expect(database.restore(saved(readFileSync(SAMPLE).subarray(0, -4)))).rejects.toThrow('damaged');
  const broken = laterRelease('fails', 'SELECT 1 / 0');
  await expect(database.restore(SAMPLE, { migrationsDir: broken })).rejects.toThrow('division by zero');
  await expect(database.restore(SAMPLE, {}, stopping)).rejects.toThrow();
  expect(await database.sql('SELECT title FROM "Course"')).toEqual([{ title: 'Kept' }]);
});

it("another program's tables are never replaced", async () => {
  const database = await openDatabase();
  await database.sql(`CREATE TABLE notes AS SELECT 'old' AS note; CREATE TABLE "User" ()`);
  await expect(database.restore()).rejects.toThrow("another program's tables");
  await database.sql('DROP TABLE "User"');
  await database.restore();
  const file = join(scratch, 'shared.backup');
  await database.backUp(file);
  await database.sql(`UPDATE notes SET note = 'new'`);
  expect((await database.restore(file)).skipped).toEqual(['notes']);
  expect(await database.sql('SELECT note FROM notes')).toEqual([{ note: 'new' }]);
});

it('a backup that fails leaves the earlier one whole, and no other file is written over', async () => {
  const database = await openDatabase();
  const folder = join(scratch, 'atomic');
  mkdirSync(folder);
  const file = join(folder, 'nightly.backup');
  await expect(database.backUp(file)).rejects.toThrow('holds no docgrade installation');
  await database.restore();
  await database.backUp(file);
  const before = readFileSync(file);
  const stop = new AbortController();
  await expect(
    database.backUp(file, { signal: stop.signal, onProgress: () => stop.abort() }),
  ).rejects.toThrow();
  expect(readdirSync(folder)).toEqual(['nightly.backup']);
  expect(readFileSync(file)).toEqual(before);

  await expect(database.backUp(saved('a,b\n', 'grades.csv'))).rejects.toThrow('is not a docgrade backup');
  await expect(database.backUp(join(folder, 'missing', 'x'))).rejects.toThrow('its folder does not exist');
});

it('in a folder, --keep removes only the oldest of the backups that docgrade named', async () => {
  const database = await openDatabase();
  await database.restore();
  const folder = join(scratch, 'nightly');
  mkdirSync(folder);
  const old = ['docgrade-20010101T000000Z.backup', 'docgrade-20020101T000000Z.backup', 'mine.backup'];
  for (const name of old) writeFileSync(join(folder, name), '');
  const { json } = openInstallation(scratch, { DATABASE_URL: database.databaseUrl });
  const { file, removed } = await json('backup', folder, '--keep', '2');
  expect(removed).toEqual([join(folder, old[0])]);
  expect(readdirSync(folder)).toHaveLength(3);
  expect((await json('restore', file, '--check')).rows.Course).toBe(1);
});

it('a wrong data folder or file name is an error that creates nothing', async () => {
  const { run, dataDir } = openInstallation(scratch);
  expect(await run(['backup', 'x'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no database in'),
  });
  expect(await run(['restore', 'x'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no such file'),
  });
  expect(() => readdirSync(dataDir)).toThrow('ENOENT');
});
