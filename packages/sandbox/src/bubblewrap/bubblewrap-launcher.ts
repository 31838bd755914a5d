import { readFileSync } from 'node:fs';
import type { Launcher, LauncherOptions } from '../launcher.ts';
import { startBubblewrap } from './bubblewrap-instance.ts';
import { openCgroupHome } from './cgroups.ts';
import { ensureBubblewrap } from './ensure-bubblewrap.ts';
import { describeInterpreter, newestInterpreter } from './interpreter.ts';
import { mountArguments } from './mounts.ts';
import { seccompFilter } from './seccomp.ts';

const NO_CGROUP =
  "This user may not create memory cgroups, so a sandbox's total memory is sampled, which misses what the " +
  'kernel holds for it. For an exact limit use Docker, or a systemd unit with Delegate=yes and DelegateSubgroup=main.';

/** Root in an unprivileged container owns too few uids to give one to each sandbox. */
function isRealRoot(): boolean {
  return (
    process.getuid?.() === 0 && /^\s*0\s+0\s+4294967295\s*$/.test(readFileSync('/proc/self/uid_map', 'utf8'))
  );
}

export async function openBubblewrap({ settings, runnerDir, report }: LauncherOptions): Promise<Launcher> {
  const { bwrap, version } = await ensureBubblewrap(report);
  const { limits } = settings;
  const host = {
    bwrap,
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
      ...(host.seccomp
        ? []
        : [`There is no system call filter for ${process.arch}. Use Docker, which has one.`]),
    ],
    async prepare(source = settings.python) {
      const interpreter = await (source
        ? describeInterpreter(source, runnerDir)
        : newestInterpreter(runnerDir));
      const plan = { ...host, interpreter, mounts: mountArguments(interpreter, limits) };
      return { fingerprint: interpreter.fingerprint, start: () => startBubblewrap(plan) };
    },
    async check() {},
    async close() {},
  };
}
