import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';

export interface TiedProcess {
  child: ChildProcess;
  /** Resolves with the exit code, the signal's name, or the reason that the program could not be started. */
  ended: Promise<number | string>;
}

const endOf = (child: ChildProcess) =>
  new Promise<number | string>((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('exit', (code, signal) => resolve(code ?? String(signal)));
  });

/** Starts a program that Ctrl-C passes by, and that gets SIGINT when this process ends, by `kill -9` too. */
export function spawnTied(command: string, args: string[], options: SpawnOptions): TiedProcess {
  const child = spawn(command, args, { ...options, detached: true });
  if (child.pid === undefined) return { child, ended: endOf(child) };

  // The shell's input closes when this process dies.
  const tie = spawn('/bin/sh', ['-c', 'read -r _; kill -INT "$0"', String(child.pid)], {
    cwd: '/',
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const untied = endOf(tie);
  const ended = endOf(child).finally(() => {
    tie.kill('SIGKILL');
    return untied;
  });
  return { child, ended };
}

/** Asks the program to end, and kills it when it has not done so in time. */
export async function endProcess({ child, ended }: TiedProcess, signal: NodeJS.Signals): Promise<void> {
  child.kill(signal);
  const timer = setTimeout(() => child.kill('SIGKILL'), 30_000);
  await ended;
  clearTimeout(timer);
}
