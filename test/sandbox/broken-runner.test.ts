import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SandboxFault } from '@docgrade/contract';
import { checkRuntime, runScratch } from '@docgrade/grader';
import { type OpenSandboxesOptions, openSandboxes, readSandboxSettings } from '@docgrade/sandbox';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { withSession } from '../../packages/grader/src/runner/session.ts';
import { findPythons } from '../../packages/sandbox/src/bubblewrap/find-python.ts';
import { RUNNER_DIR, testEnvironment } from '../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { services } from '../support/services.ts';

type Edit = [file: string, before: string, after: string];

/** A copy of the runner, edited to meet what another Python might do to it. */
function runnerWith(...edits: Edit[]): string {
  const folder = mkdtempSync(join(tmpdir(), 'docgrade-runner-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(RUNNER_DIR, '..'), folder, { recursive: true });
  for (const [file, before, after] of edits) {
    const path = join(folder, 'runner', file);
    const text = readFileSync(path, 'utf8');
    expect(text).toContain(before);
    writeFileSync(path, text.replaceAll(before, after));
  }
  return join(folder, 'runner');
}

async function open(
  options: Partial<OpenSandboxesOptions>,
  launcher: 'docker' | 'bubblewrap' = 'bubblewrap',
  python?: string,
) {
  const sandboxes = await openSandboxes({
    settings: readSandboxSettings({ ...testEnvironment(launcher), DOCGRADE_PYTHON: python }),
    runnerDir: RUNNER_DIR,
    poolSize: 0,
    check: checkRuntime,
    ...options,
  });
  onTestFinished(sandboxes.close);
  return sandboxes;
}

const WITHOUT_PRIVATE_MODULES: Edit[] = [
  ['wire.py', '"_json"', '"_gone"'],
  ['nodes.py', 'from _ast', 'from _gone'],
  ['limits.py', '"_ctypes"', '"_gone"'],
  ['execute.py', '"_frozen_importlib"', '"_gone"'],
  ['__main__.py', '"_signal"', '"_gone"'],
];

for (const launcher of ['bubblewrap', 'docker'] as const) {
  test.runIf(launcher === 'docker' ? services.dockerHost : services.bubblewrap)(
    `under ${launcher}, a Python without the private modules grades, and still guards the runner`,
    async () => {
      const sandboxes = await open({ runnerDir: runnerWith(...WITHOUT_PRIVATE_MODULES) }, launcher);
      const code = 'import ctypes\nctypes.CDLL(None).prctl(3), "é"';
      const request = { code, expressions: [], time: false, bytecode: false };
      // 3 asks whether other processes may inspect this one, which a run inherits from the runner.
      expect((await runScratch(request, sandboxes)).output).toBe("(0, 'é')\n");
    },
  );
}

test.runIf(services.bubblewrap)('where /proc says nothing, the limit is kept by the wall clock', async () => {
  const settings = readSandboxSettings({
    ...testEnvironment('bubblewrap'),
    DOCGRADE_LIMIT_TIME_SECONDS: '0.5',
  });
  const sandboxes = await open({ settings, runnerDir: runnerWith(['clock.py', '/stat"', '/gone"']) });
  const workspace = { runtime: 'default', fileName: 'task.py', files: [], preload: [] };
  const { outcomes } = await withSession(sandboxes, workspace, (session) =>
    session.run({ source: 'while True: pass', groups: [], seconds: 0.5, hurry: null }),
  );
  // The worker's backstop would know no line.
  expect(outcomes).toMatchObject([{ by: 'time', frames: [{ line: 1 }] }]);
});

describe.runIf(services.bubblewrap)('the trial grading', () => {
  const pythons = findPythons(process.env);

  test('passes when `_json` wants another dialect', async () => {
    const sandboxes = await open(
      { runnerDir: runnerWith(['wire.py', '    strict = True\n', '']) },
      'bubblewrap',
      pythons[0],
    );
    expect((await sandboxes.health()).ok).toBe(true);
  });

  test.each<[string, Edit, string]>([
    ['reads no request', ['wire.py', 'line.decode()', 'line.gone'], "no attribute 'gone'"],
    ['parses nothing', ['syntax.py', 'return value\n', 'return value[:1]\n'], 'misread a sample file'],
    ['runs nothing', ['workspace.py', 'source.encode()', 'source.gone'], "no attribute 'gone'"],
    [
      'misses exceptions',
      ['execute.py', 'return describe(error, path)', 'pass'],
      'For assert shout("a") == "a"',
    ],
  ])('stops the start, with the cause, when the runner %s', async (_, edit, cause) => {
    const opening = open({ runnerDir: runnerWith(edit) }, 'bubblewrap', pythons[0]);
    await expect(opening).rejects.toThrow('(default) failed a trial grading');
    await expect(opening).rejects.toThrow(cause);
  });

  test.runIf(pythons.length > 1)('passes over a Python that fails it, and says so', async () => {
    const runnerDir = runnerWith([
      'workspace.py',
      '    _empty(".")',
      `    assert __import__("sys").executable != "${pythons[0]}"`,
    ]);
    const lines: string[] = [];
    await open({ runnerDir, report: (line) => lines.push(line) });
    expect(lines).toEqual([expect.stringMatching(/failed a trial grading.*AssertionError/)]);
    expect(lines[0]).toContain(`Using ${pythons[1]} instead of ${pythons[0]}.`);
  });

  test('is repeated after a fault, and decides the health', async () => {
    const check = vi.fn(checkRuntime);
    const sandboxes = await open({ check });
    await sandboxes.health();
    expect(check).toHaveBeenCalledTimes(1);

    await expect(
      sandboxes.use('default', () => Promise.reject(new SandboxFault('Sample.'))),
    ).rejects.toThrow();
    check.mockRejectedValueOnce(new SandboxFault('A sample cause.'));
    expect(await sandboxes.health()).toEqual({
      ok: false,
      detail: expect.stringContaining('A sample cause.'),
    });
    expect((await sandboxes.health()).ok).toBe(true);
  });
});
