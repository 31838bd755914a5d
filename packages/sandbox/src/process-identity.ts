import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';

/** Within one of these, a pid means the same process to everybody. */
function pidSpace(): string {
  if (process.platform !== 'linux') return hostname().replaceAll('_', '-');
  const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').slice(0, 8);
  return `${boot}-${readlinkSync('/proc/self/ns/pid').replace(/\D/g, '')}`;
}

/** Marks what this process creates, so that another can tell when it was left behind. */
export function processIdentity(): string {
  return `${pidSpace()}_${process.pid}`;
}

/** False when in doubt, as for a process on another machine. */
export function isKnownDead(identity: string): boolean {
  const [space, pid] = identity.split('_');
  if (space !== pidSpace()) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
