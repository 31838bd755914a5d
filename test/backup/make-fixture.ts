// Writes this release's fixtures, its sample backup and its surface: npx tsx test/backup/make-fixture.ts
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readVersion } from '../../apps/cli/src/version.ts';
import { ensureBuilt } from '../../scripts/bootstrap/build.js';
import { writeRelease } from '../promises/releases.ts';
import { readSurface } from '../promises/surface.ts';
import { fillInstallation } from './testing/fill.ts';
import { WHILE_FILLING } from './testing/fill-lms.ts';
import { openInstallation } from './testing/installation.ts';
import { fillLayouts } from './testing/layouts.ts';
import { startReceiver } from './testing/receiver.ts';

const commit = execFileSync('git', ['rev-parse', '--short=7', 'HEAD'], { encoding: 'utf8' }).trim();
const release = `${readVersion()}+${commit}`;
const stem = fileURLToPath(new URL(`../fixtures/backups/${release}`, import.meta.url));
if (existsSync(`${stem}.backup`))
  throw new Error(`Release ${release} has its fixtures, which are never written again.`);

ensureBuilt();
const surface = await readSurface();
const scratch = mkdtempSync(join(tmpdir(), 'docgrade-fixture-'));
const installation = openInstallation(scratch, WHILE_FILLING);
const receiver = await startReceiver();
const running = await installation.start();
try {
  await running.startWorker();
  const layouts = await fillLayouts(running);
  await running.stopWorker();
  const facts = { ...(await fillInstallation(running, receiver)), layouts };
  const { rows } = await installation.json('backup', `${stem}.backup`);
  chmodSync(`${stem}.backup`, 0o644);
  writeFileSync(`${stem}.json`, `${JSON.stringify(facts)}\n`);
  writeRelease(release, surface);
  const empty = Object.keys(rows).filter((table) => rows[table] === 0);
  console.log(`Wrote the fixtures of ${release}. Tables with no row: ${empty.join(', ')}.`);
} finally {
  await running.close();
  receiver.close();
  rmSync(scratch, { recursive: true });
}
