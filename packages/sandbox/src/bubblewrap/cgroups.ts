import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isKnownDead, processIdentity } from '../process-identity.ts';

const MOUNT = '/sys/fs/cgroup';
const REMOVAL_TRIES = 200;

const FILES = {
  1: {
    limit: 'memory.limit_in_bytes',
    swap: 'memory.memsw.limit_in_bytes',
    members: 'tasks',
    events: 'memory.oom_control',
  },
  2: { limit: 'memory.max', swap: 'memory.swap.max', members: 'cgroup.procs', events: 'memory.events' },
};

export interface CgroupHome {
  version: 1 | 2;
  folder: string;
}

/** Where sandboxes' groups belong, given the text of /proc/self/cgroup. */
export function locateCgroupHome(membership: string): CgroupHome | undefined {
  const legacy = /^\d+:memory:(.*)$/m.exec(membership)?.[1];
  if (legacy) return { version: 1, folder: join(MOUNT, 'memory', legacy) };
  // In version 2 a group with processes can have no limited children, so ours go beside it.
  const unified = /^0::(.*)$/m.exec(membership)?.[1];
  return unified ? { version: 2, folder: join(MOUNT, dirname(unified)) } : undefined;
}

function tryRemove(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'EBUSY';
  }
}

/** The kernel's own count of all the memory that one sandbox holds. */
export class MemoryCgroup {
  readonly #folder: string;
  readonly #files: (typeof FILES)[1];

  constructor({ version, folder }: CgroupHome, bytes: number) {
    this.#folder = join(folder, `docgrade.${processIdentity()}.${randomUUID()}`);
    this.#files = FILES[version];
    mkdirSync(this.#folder);
    try {
      writeFileSync(join(this.#folder, this.#files.limit), String(bytes), { flag: 'r+' });
      const swap = join(this.#folder, this.#files.swap);
      if (existsSync(swap)) writeFileSync(swap, version === 1 ? String(bytes) : '0');
    } catch (error) {
      tryRemove(this.#folder);
      throw error;
    }
  }

  /** The runner joins by writing to this descriptor. */
  openMembers(): number {
    return openSync(join(this.#folder, this.#files.members), 'w');
  }

  get ranOut(): boolean {
    return /^oom_kill [1-9]/m.test(readFileSync(join(this.#folder, this.#files.events), 'utf8'));
  }

  async remove(): Promise<void> {
    for (let tries = 0; tries < REMOVAL_TRIES && !tryRemove(this.#folder); tries++) await setTimeout(10);
  }
}

/** None unless this process may really limit a child's memory. Removes the empty groups of dead workers. */
export async function openCgroupHome(): Promise<CgroupHome | undefined> {
  try {
    const home = locateCgroupHome(readFileSync('/proc/self/cgroup', 'utf8'));
    if (!home) return undefined;
    for (const name of readdirSync(home.folder)) {
      const [prefix, identity] = name.split('.');
      if (prefix === 'docgrade' && identity && isKnownDead(identity)) tryRemove(join(home.folder, name));
    }
    if (home.version === 2)
      writeFileSync(join(home.folder, 'cgroup.subtree_control'), '+memory', { flag: 'r+' });
    const trial = new MemoryCgroup(home, 2 ** 26);
    const members = trial.openMembers();
    const joined =
      spawnSync('/bin/sh', ['-c', 'echo 0'], { stdio: ['ignore', members, 'ignore'] }).status === 0;
    closeSync(members);
    await trial.remove();
    return joined ? home : undefined;
  } catch {
    return undefined;
  }
}
