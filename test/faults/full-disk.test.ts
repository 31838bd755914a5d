import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtemp, rm, statfs, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { isRoot } from '../../scripts/machine/commands.ts';
import { FERRY } from '../support/classroom.ts';
import { backends, canRun, PATIENTLY } from './testing/form.ts';
import { startInstallation } from './testing/installation.ts';
import { expectRecovery } from './testing/invariants.ts';
import { startTraffic } from './testing/traffic.ts';

async function mountSmallDisk(): Promise<string> {
  const disk = await mkdtemp(join(tmpdir(), 'docgrade-disk-'));
  execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=200m', 'docgrade-test', disk]);
  onTestFinished(async () => {
    execFileSync('umount', ['--lazy', disk]);
    await rm(disk, { recursive: true });
  });
  return disk;
}

describe.runIf(canRun && isRoot).each(backends('postgres'))('with the queue in %s', (backend) => {
  test('a full disk gives 503 and no false acknowledgement, and room ends the fault', async () => {
    const disk = await mountSmallDisk();
    const site = await startInstallation({ backend, disk });
    onTestFinished(site.close);
    const traffic = await startTraffic(site);
    const ballast = join(disk, 'ballast');

    const { bavail, bsize } = await statfs(disk);
    await expect(writeFile(ballast, Buffer.alloc(bavail * bsize + 2 ** 20))).rejects.toThrow('ENOSPC');
    async function tryLargeUpload() {
      const code = `${FERRY.right}# ${randomBytes(100_000).toString('hex')}\n`;
      const response = await traffic.post(site.api().url, code);
      const body = (await response.json()) as { id: string };
      if (response.ok)
        traffic.acknowledged.push({ id: body.id, userId: traffic.guest.userId, verdict: 'passed' });
      return body;
    }
    await expect.poll(tryLargeUpload, PATIENTLY).toMatchObject({ status: 503, code: 'database-unavailable' });
    await expect.poll(() => tryLargeUpload().then(site.unready), PATIENTLY).toContain('database');
    await rm(ballast);

    await expectRecovery(site, traffic, [503]);
  });
});
