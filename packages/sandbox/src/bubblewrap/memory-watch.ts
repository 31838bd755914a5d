import { readdirSync, readFileSync } from 'node:fs';

const INTERVAL_MS = 25;

function sumKilobytes(files: string[], fields: RegExp): number {
  let kilobytes = 0;
  for (const file of files) {
    try {
      for (const [, size] of readFileSync(file, 'latin1').matchAll(fields)) kilobytes += Number(size);
    } catch {
      // The process has just ended.
    }
  }
  return kilobytes * 1024;
}

function holdsMoreThan(proc: string, bytes: number): boolean {
  // A process whose first thread has ended shows its memory only under its other threads.
  const tasks = numbered(proc).flatMap((process) => numbered(`${process}/task`).slice(-1));
  const resident = sumKilobytes(
    tasks.map((task) => `${task}/status`),
    /^(?:RssAnon|RssShmem|VmSwap|VmPTE):\s+(\d+)/gm,
  );
  if (resident <= bytes) return false;
  // That sum is quick, but counts the pages that forks share once for each of them.
  const shares = tasks.map(
    (task) =>
      sumKilobytes([`${task}/smaps_rollup`], /^(?:Pss|SwapPss):\s+(\d+)/gm) ||
      sumKilobytes([`${task}/status`], /^(?:VmRSS|VmSwap):\s+(\d+)/gm),
  );
  return shares.reduce((sum, share) => sum + share, 0) > bytes;
}

function numbered(folder: string): string[] {
  try {
    return readdirSync(folder).flatMap((name) => (/^\d+$/.test(name) ? [`${folder}/${name}`] : []));
  } catch {
    return [];
  }
}

/**
 * Stands in for a cgroup by adding up a sandbox's processes, as its own /proc lists them.
 * @returns A function that stops the watch.
 */
export function watchMemory(initPid: number, bytes: number, onExceeded: () => void): () => void {
  const timer = setInterval(() => {
    if (holdsMoreThan(`/proc/${initPid}/root/proc`, bytes)) onExceeded();
  }, INTERVAL_MS);
  return () => clearInterval(timer);
}
