// Writes this release's sample backup: npm run build && npx tsx test/backup/make-fixture.ts
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readVersion } from '../../apps/cli/src/version.ts';
import { fillInstallation } from './testing/fill.ts';
import { WHILE_FILLING } from './testing/fill-lms.ts';
import { openInstallation } from './testing/installation.ts';
import { startReceiver } from './testing/receiver.ts';

const stem = fileURLToPath(new URL(`../fixtures/backups/${readVersion()}`, import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'docgrade-fixture-'));
const installation = openInstallation(scratch, WHILE_FILLING);
const receiver = await startReceiver();
const running = await installation.start();
try {
  const facts = await fillInstallation(running, receiver);
  const { rows } = await installation.json('backup', `${stem}.backup`);
  chmodSync(`${stem}.backup`, 0o644);
  writeFileSync(`${stem}.json`, `${JSON.stringify(facts, null, 2)}\n`);
  const empty = Object.keys(rows).filter((table) => rows[table] === 0);
  console.log(`Wrote ${stem}.backup and .json. Tables with no row: ${empty.join(', ')}.`);
} finally {
  await running.close();
  receiver.close();
  rmSync(scratch, { recursive: true });
}
