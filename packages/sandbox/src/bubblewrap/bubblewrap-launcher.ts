import { readFileSync } from 'node:fs';
import type { Launcher, LauncherOptions } from '../launcher.ts';
import { startBubblewrap } from './bubblewrap-instance.ts';
import { openCgroupHome } from './cgroups.ts';
import { ensureBubblewrap } from './ensure-bubblewrap.ts';
import { describeInterpreter, openNewestPython } from './interpreter.ts';
import { planMounts } from './mounts.ts';
import { seccompFilter } from './seccomp.ts';

const NO_CGROUP =
  "This user may not create memory cgroups, so a sandbox's total memory is sampled, which misses what the " +
  'kernel holds for it. For an exact limit use Docker, or a systemd unit with Delegate=yes and DelegateSubgroup=main.';

const NO_TMPFS_SIZE =
  'This bubblewrap caps each scratch file, and their sum only as part of the memory limit. Version 0.7 caps the folder.';

/** Root in an unprivileged container owns too few uids to give one to each sandbox. */
function isRealRoot(): boolean {
  return (
    process.getuid?.() === 0 && /^\s*0\s+0\s+4294967295\s*$/.test(readFileSync('/proc/self/uid_map', 'utf8'))
  );
}

export async function openBubblewrap({ settings, runnerDir, report }: LauncherOptions): Promise<Launcher> {
  const { bwrap, version, sizesTmpfs } = await ensureBubblewrap(report);
  const { limits } = settings;
  const host = {
    bwrap,
    sizesTmpfs,
    limits,
    realRoot: isRealRoot(),
    seccomp: seccompFilter(),
    cgroupHome: await openCgroupHome(),
  };
  return {
    name: 'bubblewrap',
    description: version,
    warnings: [
      ...(host.cgroupHome ? [] : [NO_CGROUP]),
      ...(sizesTmpfs ? [] : [NO_TMPFS_SIZE]),
      ...(host.seccomp
        ? []
        : [`There is no system call filter for ${process.arch}. Use Docker, which has one.`]),
    ],
    chooseDefault: (open) => (settings.python ? open(settings.python) : openNewestPython(open, report)),
    async prepare(source) {
      const interpreter = await describeInterpreter(source, runnerDir);
      const plan = { ...host, interpreter, mounts: planMounts(interpreter, limits, sizesTmpfs) };
      return { fingerprint: interpreter.fingerprint, start: () => startBubblewrap(plan) };
    },
    async check() {},
    async close() {},
  };
}
