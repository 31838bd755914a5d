import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchRequestSchema } from '@docgrade/contract';
import { gradeSubmission, runScratch } from '@docgrade/grader';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findPythons } from '../../packages/sandbox/src/bubblewrap/find-python.ts';
import { openTestSandboxes } from '../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { services } from '../support/services.ts';
import { LAUNCHERS } from './testing/owner.ts';
import { prepare } from './testing/prepare.ts';

const EXERCISE = `# %% About
# - Name: Trace
# - Runtime: data

# %% Tests
"""
>>> int(result)
90000
"""

# %% Imports
import numpy as np

# %% Result
result = ...
`;

for (const { title, launcher, available } of LAUNCHERS) {
  const source = launcher === 'docker' ? services.numpyImage : services.numpyPython;

  describe.runIf(available && source)(title, () => {
    test('an exercise picks a named runtime, where numpy works within the default memory', async () => {
      const env = { DOCGRADE_RUNTIMES: `data=${source}`, DOCGRADE_LIMIT_TIME_SECONDS: '30' };
      const sandboxes = await openTestSandboxes(launcher, env);
      onTestFinished(sandboxes.close);
      expect(sandboxes.runtimes.map(({ name }) => name)).toEqual(['default', 'data']);

      const prepared = await prepare(EXERCISE, sandboxes);
      expect(prepared.draftReasons).toEqual([]);
      const answer =
        'ones = np.ones((300, 300))\nresult = np.trace(ones @ ones @ np.linalg.inv(np.eye(300)))\n';
      expect((await gradeSubmission(prepared, answer, sandboxes)).result.verdict).toBe('passed');
      expect(await sandboxes.use('data', async ({ runtime }) => runtime.name)).toBe('data');
      await expect(sandboxes.use('other', async () => {})).rejects.toThrow('DOCGRADE_RUNTIMES');
    });

    test('a runtime that cannot be used stops the start, and is named', async () => {
      const opening = openTestSandboxes(launcher, { DOCGRADE_RUNTIMES: 'data=/no/such/python' });
      await expect(opening).rejects.toThrow('DOCGRADE_RUNTIMES names data=/no/such/python');
    });
  });
}

test.runIf(services.bubblewrap)(
  'a virtual environment brings its packages, even from under /tmp',
  async () => {
    const folder = mkdtempSync('/tmp/docgrade-venv-');
    onTestFinished(() => rmSync(folder, { recursive: true }));
    execFileSync(String(findPythons(process.env)[0]), ['-m', 'venv', '--without-pip', folder]);
    const library = join(folder, 'lib', String(readdirSync(join(folder, 'lib'))[0]));
    writeFileSync(join(library, 'site-packages', 'sample.py'), 'ANSWER = 42');
    const sandboxes = await openTestSandboxes('bubblewrap', {
      DOCGRADE_PYTHON: join(folder, 'bin', 'python'),
    });
    onTestFinished(sandboxes.close);

    const code = 'import sample, tempfile\ntempfile.TemporaryFile().close()\nsample.ANSWER';
    expect(await runScratch(scratchRequestSchema.parse({ code }), sandboxes)).toMatchObject({
      output: '42\n',
    });
  },
);
