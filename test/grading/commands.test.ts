import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { resultSchema } from '@docgrade/contract';
import { afterAll, describe, expect, it } from 'vitest';
import { testEnvironment } from '../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { services } from '../support/services.ts';
import { canSandbox, exercisesIn, sample } from './harness.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CELLS = 'test/fixtures/samples/cells.py';
const PAGE = 'test/fixtures/samples/page.txt';

const folder = mkdtempSync(join(tmpdir(), 'docgrade-commands-'));
afterAll(() => rmSync(folder, { recursive: true }));
function saved(name: string, content: string | Buffer): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function docgrade(...args: string[]) {
  const env = { ...process.env, ...testEnvironment(services.bubblewrap ? 'bubblewrap' : 'docker') };
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, ['bin/docgrade.js', ...args], { cwd: ROOT, env }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

describe.runIf(canSandbox)('the commands that need no server', () => {
  it('grade prints one result a line, in order, and exits with 1 unless all pass', async () => {
    const slow = saved(
      'random.py',
      Buffer.from('\uFEFFimport time\r\ntime.sleep(0.3)\r\nresult = STOPS[-1]', 'utf16le'),
    );
    const { code, stdout } = await docgrade(
      'grade',
      CELLS,
      slow,
      saved('zadanie 1 (2).py', 'result = STOPS[0]'),
      '--json',
    );
    const results = stdout
      .trimEnd()
      .split('\n')
      .map((line) => resultSchema.parse(JSON.parse(line)));
    expect([code, ...results.map(({ verdict }) => verdict)]).toEqual([1, 'passed', 'failed']);
  });

  it('an unusable upload among others keeps its place, and the others are graded', async () => {
    const uploads = [saved('b.pdf', '%PDF-1.7\n'), saved('c.py', 'result = STOPS[-1]')];
    const { code, stdout, stderr } = await docgrade('grade', CELLS, ...uploads, '--json');
    const results = stdout
      .trimEnd()
      .split('\n')
      .map((line) => resultSchema.parse(JSON.parse(line)));
    expect(results).toMatchObject([
      { verdict: 'syntax_error', score: 0, error: { message: expect.stringContaining('PDF') } },
      { verdict: 'passed' },
    ]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('b.pdf')]);
  });

  it("grade finds the exercise by the upload's heading", async () => {
    const upload = saved(
      'cargo.py',
      `${exercisesIn(sample('page.txt'), 'page.txt')[1]?.starter}result.add('żyto')`,
    );
    expect(await docgrade('grade', PAGE, upload)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('PASSED'),
    });
  });

  it.each([
    [['grade', PAGE, saved('bare.py', 'result = 1')], /--exercise: signal-flag-meaning, cargo-add/],
    [['grade', CELLS, CELLS, 'absent.py'], /absent\.py: there is no such file/],
    [['grade', CELLS, saved('empty.py', ''), saved('a.pdf', '%PDF-1.7\n')], /empty\.py.*\n.*a\.pdf/],
    [['inspect', 'absent.py'], /absent\.py: there is no such file/],
  ])('unusable input exits with 2 and names the cause: %#', async (args, cause) => {
    expect(await docgrade(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
  });

  it('inspect reports rules, warnings and lesson findings, and no secret', async () => {
    const { code, stdout } = await docgrade('inspect', 'test/fixtures/samples/authored.py', PAGE, '--json');
    const { exercises, chapters } = JSON.parse(stdout);
    expect(code).toBe(0);
    expect(exercises).toContainEqual(
      expect.objectContaining({
        slug: 'signal-flag-meaning',
        rules: expect.arrayContaining([expect.objectContaining({ kind: 'require', rule: '.get()' })]),
        warnings: [expect.stringContaining('Not enforced')],
      }),
    );
    expect(
      chapters.flatMap(({ lessonFindings }: { lessonFindings: unknown[] }) => lessonFindings),
    ).toHaveLength(1);
    expect(stdout).not.toMatch(/low = high|spread\(\[7\]\)|5, 1, 8/);
  });
});
