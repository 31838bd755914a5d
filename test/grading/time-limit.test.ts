import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Executor } from '../../packages/grader/src/runner/executor.ts';
import type { Outcome } from '../../packages/grader/src/runner/outcome.ts';
import { withSession } from '../../packages/grader/src/runner/session.ts';
import { listProcesses } from '../faults/testing/process-table.ts';
import { services } from '../support/services.ts';
import { useGrader } from './harness.ts';

const LIMIT = 0.5;
const WORKSPACE = { runtime: 'default', fileName: 'zadanie_ż.py', files: [], preload: [] };
const SPIN = `import os, threading, time
def spin(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end: pass
`;

const launchers = (['bubblewrap', 'docker'] as const).filter((name) =>
  name === 'docker' ? services.dockerHost : services.bubblewrap,
);

const ONE_CORE = 'import os, time\nos.sched_setaffinity(0, [min(os.sched_getaffinity(0))])\n';
const busyFor = (seconds: number) =>
  `${ONE_CORE}print(flush=True)\nend = time.monotonic() + ${seconds}\nwhile time.monotonic() < end: pass`;

/** The stopped processes that descend from this one, youngest first. */
function stoppedDescendants(): number[] {
  const table = listProcesses();
  const family = [process.pid];
  for (const pid of family)
    family.push(...table.filter(({ parent }) => parent === pid).map((one) => one.pid));
  return family.filter((pid) => /^State:\s+T/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'))).reverse();
}

function place(outcome: Outcome | undefined) {
  if (outcome?.kind !== 'stopped') return outcome?.kind;
  return [outcome.by, ...outcome.frames.map(({ scope, line }) => `${scope}:${line}`)].join(' ');
}

describe.each(launchers)('limits under %s', (launcher) => {
  const { sandboxes } = useGrader({ DOCGRADE_LIMIT_OUTPUT_KB: '64' }, launcher);
  const attempt = (code: string, ...examples: string[]) =>
    withSession(sandboxes(), WORKSPACE, (session) =>
      new Executor(session, LIMIT).attempt(
        code,
        [examples.map((source) => ({ mode: 'example', source }))],
        LIMIT,
      ),
    );

  it.each([
    ['an endless loop', 'x = 1\nwhile True: pass', 'time <module>:2'],
    ['a sleep', 'import time\ntime.sleep(999)', 'time <module>:2'],
    ['a call that is stuck in C', 'def żółw():\n    sum(range(10**13))\nżółw()', 'time <module>:3 żółw:2'],
    [
      'code that catches everything',
      'import time\nwhile True:\n    try: time.sleep(999)\n    except BaseException: pass',
      'time <module>:3',
    ],
    [
      'code that blocks signals',
      'import signal\nsignal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())\nwhile True: pass',
      'time',
    ],
    ['a flood', "x = 1\nwhile True: print('x' * 999)", 'output <module>:2'],
  ])('end %s while the file loads, and say where', async (_, code, expected) => {
    expect(place((await attempt(code)).load)).toBe(expected);
  });

  it.each([
    ['time', 'pass'],
    ['output', "print('x' * 999)"],
  ])('say where an example met the %s limit', async (limit, body) => {
    const { outcomes } = await attempt(`def f():\n    g()\ndef g():\n    while True: ${body}`, '1', 'f()');
    expect(outcomes.map(place)).toEqual(['ran', `${limit} f:2 g:4`]);
  });

  it.each([
    [
      'threads',
      'for t in [threading.Thread(target=spin, args=[0.3]) for _ in range(4)]: t.start(); t.join()',
    ],
    [
      'processes side by side',
      'for _ in range(4):\n    if os.fork() == 0: os.setsid(); spin(0.3); os._exit(0)\nfor _ in range(4): os.wait()',
    ],
    [
      'short-lived processes',
      'for _ in range(60):\n    if os.fork() == 0: spin(0.02); os._exit(0)\n    os.wait()',
    ],
  ])('count the work of %s', async (_, code) => {
    expect((await attempt(SPIN + code)).load).toMatchObject({ kind: 'stopped', by: 'time' });
  });

  describe.runIf(launcher === 'bubblewrap')('on a busy host', () => {
    it.runIf(services.numpyPython)('do not count the wait for a core', async () => {
      const rivals = Array.from({ length: 5 }, () =>
        spawn(String(services.numpyPython), ['-c', busyFor(20)], { detached: true }),
      );
      onTestFinished(() => {
        for (const rival of rivals) rival.kill();
      });
      await Promise.all(rivals.map(({ stdout }) => once(stdout, 'data')));
      const { load, seconds } = await attempt(busyFor(2 * LIMIT));
      expect(load).toMatchObject({ kind: 'ran', raised: null });
      expect(seconds).toBeLessThan(LIMIT);
    });

    it('do not count the time that the sandbox was frozen', async () => {
      // It freezes itself and the runner, so that this test cannot come too late.
      const freeze = 'for pid in os.getppid(), os.getpid(): os.kill(pid, signal.SIGSTOP)';
      const execution = attempt(`import os, signal\n${freeze}`, '6 * 7');
      const frozen = await vi.waitFor(() => {
        const stopped = stoppedDescendants();
        expect(stopped).toHaveLength(2);
        return stopped;
      }, 30_000);
      await sleep(3000 * LIMIT);
      for (const pid of frozen) process.kill(pid, 'SIGCONT');
      expect((await execution).outcomes).toMatchObject([{ kind: 'ran', output: '42\n' }]);
    });
  });
});
