import { DEFAULT_RUNTIME, type Sandboxes, SandboxFault } from '@docgrade/contract';
import { type Launcher, messageOf, unavailable } from './launcher.ts';
import { openRuntime, type Runtime, type RuntimeCheck } from './runtime.ts';
import type { SandboxSettings } from './settings.ts';

export interface OpenSandboxes extends Sandboxes {
  /** Where this host holds less than the limits promise, each with its remedy. */
  readonly warnings: readonly string[];
  /** Whether every runtime can grade now. */
  health(): Promise<{ ok: boolean; detail: string }>;
  stats(): { warm: number; inUse: number };
  /** Destroys every sandbox. Work in progress gets a `SandboxFault`. */
  close(): Promise<void>;
}

export async function poolSandboxes(
  launcher: Launcher,
  settings: SandboxSettings,
  check: RuntimeCheck,
): Promise<OpenSandboxes> {
  const open = (name: string, source: string, setting = '') =>
    openRuntime(launcher, settings, { name, source }, check).catch((error: unknown) => {
      throw unavailable(setting + messageOf(error));
    });
  const runtimes: Runtime[] = [];
  const close = async () => {
    await Promise.all(runtimes.map(({ pool }) => pool.close()));
    await launcher.close();
  };
  try {
    runtimes.push(await launcher.chooseDefault((source) => open(DEFAULT_RUNTIME, source)));
    for (const { name, source } of settings.runtimes) {
      runtimes.push(
        await open(name, source, `DOCGRADE_RUNTIMES names ${name}=${source}, which cannot be used. `),
      );
    }
  } catch (error) {
    await close();
    throw error;
  }
  for (const { pool } of runtimes.slice(0, 1)) {
    pool.size = settings.poolSize;
    pool.fill();
  }

  return {
    launcher: launcher.name,
    limits: settings.limits,
    runtimes: runtimes.map(({ info }) => info),
    warnings: launcher.warnings,
    close,
    async use(name, work) {
      const runtime = runtimes.find(({ info }) => info.name === name.toLowerCase());
      if (!runtime)
        throw new SandboxFault(`There is no runtime "${name}" here. Add it to DOCGRADE_RUNTIMES.`);
      return runtime.use(work);
    },
    async health() {
      const fault = await launcher.check().then(
        async () => (await Promise.all(runtimes.map((runtime) => runtime.findFault()))).find(Boolean),
        (error: unknown) => error,
      );
      return fault ? { ok: false, detail: messageOf(fault) } : { ok: true, detail: launcher.description };
    },
    stats: () => ({
      warm: runtimes.reduce((sum, { pool }) => sum + pool.stats.warm, 0),
      inUse: runtimes.reduce((sum, { pool }) => sum + pool.stats.inUse, 0),
    }),
  };
}
