import { openBubblewrap } from './bubblewrap/bubblewrap-launcher.ts';
import { type OpenSandboxes, poolSandboxes } from './pooled-sandboxes.ts';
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
}

export async function openSandboxes(options: OpenSandboxesOptions): Promise<OpenSandboxes> {
  const { runnerDir, owner = 'docgrade', report = () => {} } = options;
  const settings = { ...options.settings, poolSize: options.poolSize ?? options.settings.poolSize };
  return poolSandboxes(await openBubblewrap({ settings, runnerDir, owner, report }), settings);
}
