import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { DEFAULT_LIMITS } from '@docgrade/contract';
import { expect, onTestFinished, test } from 'vitest';
import { type Check, examineHost } from '../../apps/cli/src/doctor/examine-host.ts';
import { withHostBait } from '../../apps/cli/src/doctor/host-bait.ts';
import {
  openTestSandboxes,
  testEnvironment,
} from '../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { LAUNCHERS } from './testing/owner.ts';

const SMALL_LIMITS = { memoryBytes: 32 * 2 ** 20, scratchBytes: 2 ** 20, processes: 16 };

async function doctor(env: Record<string, string | undefined>, ...flags: string[]) {
  const child = spawn(process.execPath, ['bin/docgrade.js', 'doctor', ...flags], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [output, [exitCode]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  return { output, exitCode };
}

for (const { title, launcher, available } of LAUNCHERS) {
  test.runIf(available)(`doctor proves every limit under ${title}`, async () => {
    const { output, exitCode } = await doctor(testEnvironment(launcher), '--json');
    const report = JSON.parse(output);
    expect(report.checks.filter(({ status }: Check) => status === 'failed')).toEqual([]);
    expect(report.checks.map(({ name }: Check) => name)).toEqual(
      expect.arrayContaining(['grading', 'network', 'time', 'memory', 'processes', 'scratch', 'output']),
    );
    expect({ ...report, exitCode }).toMatchObject({
      ok: true,
      launcher,
      limits: DEFAULT_LIMITS,
      exitCode: 0,
    });
  });
}

test('doctor fails on a bad setting, and names it', async () => {
  const { output, exitCode } = await doctor({ DOCGRADE_LIMIT_MEMORY_MB: 'plenty' });
  expect(output).toContain('DOCGRADE_LIMIT_MEMORY_MB must be a number');
  expect(exitCode).toBe(1);
});

test.runIf(LAUNCHERS[1].available)(
  'doctor finds a sandbox that allows more than its limits say',
  async () => {
    const sandboxes = await openTestSandboxes();
    onTestFinished(sandboxes.close);
    const loose = { ...sandboxes, limits: { ...sandboxes.limits, ...SMALL_LIMITS } };
    const failed: string[] = [];
    await withHostBait(async (bait) => {
      for await (const check of examineHost(loose, { ...bait, file: '/usr/lib' })) {
        if (check.status === 'failed') failed.push(check.name);
      }
    });
    expect(failed).toEqual(['host', 'memory', 'total-memory', 'processes', 'scratch']);
  },
);
