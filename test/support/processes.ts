import { createInterface } from 'node:readline';
import { spawnTied } from '../../apps/cli/src/postgres/tied-process.ts';

/** Spares the wait for a dead worker's leases to run out. `faults/worker.test.ts` sits through it once. */
export const EXPIRE_LEASES = 'UPDATE "Job" SET "leasedUntil" = now() WHERE "leasedUntil" IS NOT NULL';

export type ServiceProcess = Awaited<ReturnType<typeof startProcess>>;

/** Runs `docgrade api` or `docgrade worker` in a process of its own, and waits until it is ready. */
export async function startProcess(
  main: string,
  command: 'api' | 'worker',
  env: Record<string, string | undefined>,
) {
  const { child, ended } = spawnTied(process.execPath, ['--trace-deprecation', main, command], {
    env: { PATH: process.env.PATH, HOME: process.env.HOME, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const lines: string[] = [];
  if (child.stderr) createInterface(child.stderr).on('line', (line) => lines.push(line));
  const greeting = await new Promise<string>((resolve, reject) => {
    let output = '';
    child.stdout?.on('data', (chunk) => {
      output += chunk;
      if (output.includes('Queue: ')) resolve(output);
    });
    child.once('close', () => reject(new Error(`docgrade ${command} did not start:\n${lines.join('\n')}`)));
  });

  return {
    url: /^URL: (\S+)/m.exec(greeting)?.[1] ?? '',
    /** Standard error, line by line. */
    lines,
    log: () => lines.map((line) => JSON.parse(line)),
    isRunning: () => child.exitCode === null && child.signalCode === null,
    signal: (signal: NodeJS.Signals) => child.kill(signal),
    /** Gives the exit code, or the name of the signal that ended it. */
    end(signal: NodeJS.Signals) {
      child.kill(signal);
      return ended;
    },
  };
}
