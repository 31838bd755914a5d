import { readdirSync, readFileSync } from 'node:fs';

export function listProcesses(): { pid: number; parent: number; command: string }[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        const parent = /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
        return [{ pid: +pid, parent: Number(parent), command: readFileSync(`/proc/${pid}/cmdline`, 'utf8') }];
      } catch {
        return [];
      }
    });
}

/** Signals a process of ours, and then its children. */
export function signalFamily(pid: number, signal: NodeJS.Signals): void {
  process.kill(pid, signal);
  for (const child of listProcesses().filter(({ parent }) => parent === pid)) {
    try {
      process.kill(child.pid, signal);
    } catch {
      // It has ended meanwhile.
    }
  }
}
