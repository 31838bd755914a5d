import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../package/user-shell.ts';
import { listReleases } from '../promises/releases.ts';
import { checkInstallation } from './testing/check.ts';
import { createHostedDatabase, openInstallation } from './testing/installation.ts';
import { checkLayouts } from './testing/layouts.ts';
import { startReceiver } from './testing/receiver.ts';
import { headerOf } from './testing/rewrite.ts';

const FOLDER = fileURLToPath(new URL('../fixtures/backups', import.meta.url));
const releases = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.backup'))
  .map((name) => name.slice(0, -'.backup'.length));
const scratch = scratchFolder(0o700);

/** It is older than the course of every layout. */
const EARLIEST = '0.1.0';

it('every release has its backup', () =>
  expect(releases.toSorted()).toEqual([EARLIEST, ...listReleases()].sort()));

describe.each(releases)('the backup that release %s made', (release) => {
  it('restores, works as it did, and was built by migrations that have not been edited since', async () => {
    const database = await createHostedDatabase();
    onTestFinished(database.drop);
    const receiver = await startReceiver();
    onTestFinished(receiver.close);
    const installation = openInstallation(scratch, { DATABASE_URL: database.url });
    const file = join(FOLDER, `${release}.backup`);
    expect(await installation.json('restore', file)).toMatchObject({
      release: release.split('+')[0],
      warnings: [],
    });

    const running = await installation.start();
    onTestFinished(running.close);
    const facts = JSON.parse(readFileSync(join(FOLDER, `${release}.json`), 'utf8'));
    await checkInstallation(running, facts, receiver);
    if (release !== EARLIEST) await checkLayouts(running, facts.layouts);
    expect(await running.sql('SELECT migration_name AS name, checksum FROM _prisma_migrations')).toEqual(
      expect.arrayContaining(headerOf(file).migrations),
    );
  });
});
