import { readdirSync, readFileSync, statfsSync } from 'node:fs';

const INTERVAL_MS = 25;
/** About what the kernel spends on an empty file. */
const BYTES_PER_FILE = 1024;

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

function usedBytes(folder: string): number {
  try {
    const { blocks, bfree, bsize, files, ffree } = statfsSync(folder);
    return (blocks - bfree) * bsize + (files - ffree) * BYTES_PER_FILE;
  } catch {
    return 0;
  }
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
 * Stands in for a cgroup by adding up a sandbox's files, and its processes as its own /proc lists them.
 * @returns A function that stops the watch.
 */
export function watchMemory(
  initPid: number,
  writable: string[],
  bytes: number,
  onExceeded: () => void,
): () => void {
  const root = `/proc/${initPid}/root`;
  const timer = setInterval(() => {
    const stored = writable.reduce((sum, folder) => sum + usedBytes(root + folder), 0);
    if (holdsMoreThan(`${root}/proc`, bytes - stored)) onExceeded();
  }, INTERVAL_MS);
  return () => clearInterval(timer);
}
