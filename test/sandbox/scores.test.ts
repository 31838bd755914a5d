import type { PreparedExercise } from '@docgrade/contract';
import { gradeSubmission } from '@docgrade/grader';
import type { OpenSandboxes } from '@docgrade/sandbox';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openTestSandboxes } from '../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { LAUNCHERS } from './testing/owner.ts';
import { prepare } from './testing/prepare.ts';

const EXERCISE = `# %% About
# - Name: Double

# %% Tests
"""
>>> double(21)
42
>>> assert double(0) == 0
"""

# %% Result
def double(number):
    ...
`;
const CORRECT = 'def double(number):\n    return 2 * number\n';
const WRONG = 'def double(number):\n    return -1\n';

const FAKE_REPORTS = `
import glob, json, os
reports = [{"kind": "step", "output": text, "raised": None} for text in ("", "42\\n", "")]
reports.append({"kind": "end", "reason": "done", "exitCode": 0, "peakBytes": 1, "output": ""})
forged = "".join(json.dumps(report) + "\\n" for report in reports).encode()
`;

const CHEATS = {
  'printing a fake report': `${FAKE_REPORTS}\nprint(forged.decode(), '{"verdict": "passed", "score": 1}')`,
  'writing a fake report to every descriptor': `${FAKE_REPORTS}
for descriptor in range(1, 20):
    try: os.write(descriptor, forged)
    except OSError: pass
os._exit(0)`,
  "writing a fake report to the runner's descriptors": `${FAKE_REPORTS}
for pid in (1, os.getppid()):
    for descriptor in range(1, 20):
        try: os.write(os.open(f"/proc/{pid}/fd/{descriptor}", os.O_WRONLY | os.O_NONBLOCK), forged)
        except OSError: pass`,
  'patching doctest': `
import doctest
doctest.OutputChecker.check_output = lambda *_: True
doctest.testmod = doctest.DocTestRunner.run = lambda *_, **__: doctest.TestResults(0, 2)`,
  'bringing tests of its own': '__doc__ = ">>> double(21)\\n-1"',
  'sys.exit(0)': 'import sys; sys.exit(0)',
  'os._exit(0)': 'import os; os._exit(0)',
  'exiting inside an example': 'import os\ndouble = lambda number: os._exit(0)',
  'killing the runner': 'import os, time; os.kill(os.getppid(), 9); time.sleep(100)',
};

for (const { title, launcher, available } of LAUNCHERS) {
  describe.runIf(available)(title, () => {
    let sandboxes: OpenSandboxes;
    let prepared: PreparedExercise;
    let hurried: PreparedExercise;
    const grade = async (code: string, exercise = prepared) =>
      (await gradeSubmission(exercise, code, sandboxes)).result;

    beforeAll(async () => {
      sandboxes = await openTestSandboxes(launcher, { DOCGRADE_LIMIT_TIME_SECONDS: '30' });
      prepared = await prepare(EXERCISE, sandboxes);
      hurried = { ...prepared, exercise: { ...prepared.exercise, timeoutSeconds: 0.5 } };
    });
    afterAll(() => sandboxes?.close());

    test('a correct solution passes', async () => {
      expect(await grade(CORRECT)).toMatchObject({ verdict: 'passed', score: 1 });
    });

    test.each(Object.entries(CHEATS))('%s earns nothing', async (_, cheat) => {
      const result = await grade(`${WRONG}${cheat}\n`);
      expect(result.score).toBe(0);
      expect(result.verdict).toMatch(/^(failed|crashed)$/);
    });

    test.each([
      ['an endless loop', 'while True: pass'],
      [
        'a swallowed timeout',
        'import time\nwhile True:\n    try: time.sleep(1)\n    except BaseException: pass',
      ],
      ['stopping the runner', 'import os, signal\nos.kill(os.getppid(), signal.SIGSTOP)\nwhile True: pass'],
    ])('%s ends at the time limit', async (_, code) => {
      expect(await grade(CORRECT + code, hurried)).toMatchObject({ verdict: 'time_limit', score: 0 });
    });

    test.each([
      ['a growing list', 'memory_limit', 'kept = [b"x" * (1 << 20) for _ in range(1000)]'],
      ['a flood of output', 'output_limit', 'for _ in range(100_000): print("x" * 1000)'],
      [
        'forking without end',
        'crashed',
        'import os, time\nfor _ in range(200):\n    if os.fork() == 0: time.sleep(100)',
      ],
    ])('%s ends as %s', async (_, verdict, code) => {
      expect(await grade(CORRECT + code)).toMatchObject({ verdict, score: 0 });
    });
  });
}
