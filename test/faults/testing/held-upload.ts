import { randomBytes } from 'node:crypto';
import { expect, onTestFinished } from 'vitest';
import { FERRY } from '../../support/classroom.ts';
import { PATIENTLY } from './form.ts';
import { listProcesses, signalIfAlive } from './process-table.ts';

const PR_SET_NAME = 15;

/** A right answer that stays in its sandbox until the test lets it go, so that a fault is sure to find it there. */
export function heldUpload() {
  const name = `held-${randomBytes(4).toString('hex')}`;
  const runs = () => listProcesses().filter((process) => process.name === name);
  const isRunning = () => runs().length > 0;
  function letRunGo(): void {
    for (const { pid } of runs()) signalIfAlive(pid, 'SIGUSR1');
  }
  let releasing: NodeJS.Timeout | undefined;
  onTestFinished(() => clearInterval(releasing));

  return {
    code: `import ctypes, signal
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGUSR1])
ctypes.CDLL(None).prctl(${PR_SET_NAME}, b'${name}')
signal.sigwait([signal.SIGUSR1])
${FERRY.right}`,
    isRunning,
    untilRunning: () => expect.poll(isRunning, PATIENTLY).toBe(true),
    /** Lets go of the run under way, if there is one, and holds the next. */
    letRunGo,
    /** Lets go of this run and every later one. */
    release() {
      releasing ??= setInterval(letRunGo, 250);
    },
  };
}
