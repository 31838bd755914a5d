import type { Limits } from '@docgrade/contract';
import type Docker from 'dockerode';
import {
  NOBODY,
  RUNNER_ENVIRONMENT,
  runnerArguments,
  SCRATCH_PATH,
  SHARED_MEMORY_BYTES,
  totalMemoryBytes,
} from '../launcher.ts';
import { MEGABYTE } from '../settings.ts';

/** gVisor's own kernel runs inside the container's cgroup, and has to count the student's processes itself. */
const GVISOR_SHARE = { memoryBytes: 96 * MEGABYTE, threads: 256 };

export interface ContainerPlan {
  limits: Limits;
  labels: Record<string, string>;
  runtime: string | undefined;
  gvisor: boolean;
  /** The engine refuses a CPU quota that the kernel cannot keep. */
  cpuQuota: boolean;
}

export function containerOptions(image: string, plan: ContainerPlan): Docker.ContainerCreateOptions {
  const { limits, gvisor } = plan;
  const memory = totalMemoryBytes(limits) + (gvisor ? GVISOR_SHARE.memoryBytes : 0);
  return {
    Image: image,
    Entrypoint: ['python3'],
    Cmd: [...runnerArguments(limits), ...(gvisor ? [`processes=${limits.processes}`] : [])],
    Env: Object.entries(RUNNER_ENVIRONMENT).map(([name, value]) => `${name}=${value}`),
    User: `${NOBODY}:${NOBODY}`,
    WorkingDir: SCRATCH_PATH,
    Hostname: 'sandbox',
    Labels: plan.labels,
    Healthcheck: { Test: ['NONE'] },
    // It leaves an empty network namespace, as the network "none" does, and spares the engine half of the start.
    NetworkDisabled: true,
    // With AutoRemove, these make a container vanish when its worker's connection does.
    OpenStdin: true,
    StdinOnce: true,
    HostConfig: {
      AutoRemove: true,
      Init: false,
      Runtime: plan.runtime,
      NetworkMode: 'none',
      ReadonlyRootfs: true,
      CapDrop: ['ALL'],
      SecurityOpt: ['no-new-privileges'],
      Tmpfs: { [SCRATCH_PATH]: `rw,nosuid,nodev,noexec,mode=1777,size=${limits.scratchBytes}` },
      IpcMode: 'private',
      ShmSize: SHARED_MEMORY_BYTES,
      Memory: memory,
      MemorySwap: memory,
      PidsLimit: gvisor ? 4 * limits.processes + GVISOR_SHARE.threads : limits.processes,
      NanoCpus: plan.cpuQuota ? 1e9 : undefined,
      OomScoreAdj: 1000,
      LogConfig: { Type: 'none', Config: {} },
    },
  };
}
