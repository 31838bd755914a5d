import { DEFAULT_RUNTIME, type RuntimeInfo, type Sandboxes, SandboxFault } from '@docgrade/contract';
import { Channel } from './channel.ts';
import { type Launcher, messageOf, unavailable } from './launcher.ts';
import { Pool } from './pool.ts';
import type { SandboxSettings } from './settings.ts';

export interface OpenSandboxes extends Sandboxes {
  /** Where this host holds less than the limits promise, each with its remedy. */
  readonly warnings: readonly string[];
  /** Whether sandboxes can be started now. */
  health(): Promise<{ ok: boolean; detail: string }>;
  stats(): { warm: number; inUse: number };
  /** Destroys every sandbox. Work in progress gets a `SandboxFault`. */
  close(): Promise<void>;
}

interface Runtime {
  info: RuntimeInfo;
  pool: Pool;
}

async function openRuntime(
  launcher: Launcher,
  { limits, poolSize }: SandboxSettings,
  name: string,
  source?: string,
): Promise<Runtime> {
  try {
    const runtime = await launcher.prepare(source);
    const start = async () => Channel.open(await runtime.start(), limits);
    const first = await start();
    const info = { name, pythonVersion: first.pythonVersion, fingerprint: runtime.fingerprint };
    return { info, pool: new Pool(first, start, poolSize) };
  } catch (error) {
    const setting = source ? `DOCGRADE_RUNTIMES names ${name}=${source}, which cannot be used. ` : '';
    throw unavailable(setting + messageOf(error));
  }
}

/** Starts one sandbox of every runtime, so that a broken one is found now and not by a student. */
export async function poolSandboxes(launcher: Launcher, settings: SandboxSettings): Promise<OpenSandboxes> {
  const runtimes: Runtime[] = [];
  const close = async () => {
    await Promise.all(runtimes.map(({ pool }) => pool.close()));
    await launcher.close();
  };
  try {
    runtimes.push(await openRuntime(launcher, settings, DEFAULT_RUNTIME));
    for (const { name, source } of settings.runtimes) {
      runtimes.push(await openRuntime(launcher, settings, name, source));
    }
  } catch (error) {
    await close();
    throw error;
  }
  runtimes[0]?.pool.fill();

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
      return runtime.pool.use((channel) =>
        work({
          runtime: runtime.info,
          send: (message) => channel.send(message),
          receive: (timeoutMs) => channel.receive(timeoutMs),
        }),
      );
    },
    async health() {
      const fault = await launcher.check().then(
        () => runtimes.find(({ pool }) => pool.fault)?.pool.fault,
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
