import { readdirSync, readFileSync } from 'node:fs';

/** Those that have ended are left out, reaped or not. */
export function listProcesses(): { pid: number; parent: number; name: string; command: string }[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        const [, name, parent] = /\((.*)\) [^Z] (\d+)/s.exec(readFileSync(`/proc/${pid}/stat`, 'utf8')) ?? [];
        if (!name) return [];
        return [
          { pid: +pid, parent: Number(parent), name, command: readFileSync(`/proc/${pid}/cmdline`, 'utf8') },
        ];
      } catch {
        return [];
      }
    });
}

export function signalIfAlive(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended meanwhile.
  }
}

/** Signals a process of ours, and then its children. */
export function signalFamily(pid: number, signal: NodeJS.Signals): void {
  process.kill(pid, signal);
  for (const child of listProcesses().filter(({ parent }) => parent === pid))
    signalIfAlive(child.pid, signal);
}
