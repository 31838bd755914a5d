import { openBubblewrap } from './bubblewrap/bubblewrap-launcher.ts';
import { openDocker } from './docker/docker-launcher.ts';
import { NoEngine } from './docker/engine-facts.ts';
import { isPath, messageOf } from './launcher.ts';
import { type OpenSandboxes, poolSandboxes } from './pooled-sandboxes.ts';
import type { RuntimeCheck } from './runtime.ts';
import type { SandboxSettings } from './settings.ts';

export interface OpenSandboxesOptions {
  settings: SandboxSettings;
  /** The folder `docker/runner`. */
  runnerDir: string;
  /** Overrides the setting. With 0, sandboxes start on demand. */
  poolSize?: number;
  /** The value of the `docgrade.owner` label on this process's containers. */
  owner?: string;
  /** Hears of slow steps, such as an image being built, and of choices made. */
  report?: (line: string) => void;
  /** Proves that a runtime can grade: at the start, and again after a fault. */
  check?: RuntimeCheck;
}

/** The operator's other settings can leave one choice only, which must then not be quietly overruled. */
function chooseLauncher(settings: SandboxSettings): SandboxSettings['launcher'] {
  if (settings.launcher !== 'auto') return settings.launcher;
  if (settings.dockerRuntime) return 'docker';
  if (settings.runtimes.length === 0) return 'auto';
  return settings.runtimes.some(({ source }) => isPath(source)) ? 'bubblewrap' : 'docker';
}

/** @throws InputError that says how to mend the host, when it has no working sandbox. */
export async function openSandboxes(options: OpenSandboxesOptions): Promise<OpenSandboxes> {
  const { runnerDir, owner = 'docgrade', report = () => {}, check = async () => {} } = options;
  const settings = { ...options.settings, poolSize: options.poolSize ?? options.settings.poolSize };
  const open = async (launcher: typeof openDocker) =>
    poolSandboxes(await launcher({ settings, runnerDir, owner, report }), settings, check);

  const choice = chooseLauncher(settings);
  if (choice === 'bubblewrap') return open(openBubblewrap);
  try {
    return await open(openDocker);
  } catch (error) {
    if (choice === 'docker' || process.platform !== 'linux') throw error;
    const expected = settings.dockerHost || settings.image || !((error as Error).cause instanceof NoEngine);
    if (expected) report(`Using bubblewrap instead of Docker. ${messageOf(error)}`);
    return open(openBubblewrap);
  }
}
