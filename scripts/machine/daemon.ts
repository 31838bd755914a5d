import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { endProcess, spawnTied, type TiedProcess } from '../../apps/cli/src/postgres/tied-process.ts';

const START_LIMIT_MS = 120_000;

export interface Daemon {
  /** The current process, which `restart` replaces. */
  pid(): number;
  /** Ends the process and keeps its files and its address, for `restart`. */
  halt(signal?: NodeJS.Signals): Promise<void>;
  /** Halts the process if it runs, starts it at the same address, and waits until it answers. */
  restart(): Promise<void>;
  /** Ends the process and removes its files. */
  stop(): Promise<void>;
}

interface Options {
  command: string;
  args: string[];
  /** The daemon's working folder, which also takes its log. */
  folder: string;
  /** Removed before each start: a killed daemon's number passes for alive until the process is reaped. */
  pidFiles?: string[];
  /** Resolves when the daemon answers. */
  probe(): Promise<unknown>;
  cleanUp(): Promise<void>;
}

export async function startDaemon(options: Options): Promise<Daemon> {
  const { command, args, folder, pidFiles = [], probe, cleanUp } = options;
  const logPath = join(folder, 'daemon.log');
  let running: TiedProcess | undefined;

  async function halt(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    // A fault test may have left it frozen.
    running?.child.kill('SIGCONT');
    if (running) await endProcess(running, signal);
  }

  async function restart(): Promise<void> {
    await halt();
    for (const path of pidFiles) rmSync(join(folder, path), { force: true });
    const log = openSync(logPath, 'w');
    running = spawnTied(command, args, { cwd: folder, stdio: ['ignore', log, log] });
    closeSync(log);
    const ended = running.ended.then(() => true);
    const deadline = performance.now() + START_LIMIT_MS;
    while (
      !(await probe().then(
        () => true,
        () => false,
      ))
    ) {
      if ((await Promise.race([ended, sleep(50, false)])) || performance.now() > deadline) {
        throw new Error(
          `The daemon in ${folder} did not start:\n${readFileSync(logPath, 'utf8').slice(-2000)}`,
        );
      }
    }
  }

  const stop = () => halt().then(cleanUp);
  try {
    await restart();
  } catch (error) {
    await stop();
    throw error;
  }
  return { pid: () => Number(running?.child.pid), halt, restart, stop };
}
