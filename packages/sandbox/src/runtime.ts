import { type RuntimeInfo, type Sandbox, type Sandboxes, SandboxFault } from '@docgrade/contract';
import { Channel } from './channel.ts';
import { type Launcher, messageOf } from './launcher.ts';
import { Pool } from './pool.ts';
import type { SandboxSettings } from './settings.ts';

/** Rejects, with the cause, when the named runtime cannot grade. */
export type RuntimeCheck = (sandboxes: Sandboxes, runtime: string) => Promise<void>;

export interface Runtime {
  info: RuntimeInfo;
  pool: Pool;
  use<T>(work: (sandbox: Sandbox) => Promise<T>): Promise<T>;
  /** Why it cannot grade now. After a fault it is checked again, until it passes. */
  findFault(): Promise<SandboxFault | undefined>;
}

/** Starts and checks one sandbox, so that a broken runtime is found now and not by a student. */
export async function openRuntime(
  launcher: Launcher,
  { limits, poolSize }: SandboxSettings,
  { name, source }: SandboxSettings['runtimes'][number],
  check: RuntimeCheck,
): Promise<Runtime> {
  const prepared = await launcher.prepare(source);
  const start = async () => Channel.open(await prepared.start(), limits);
  const first = await start();
  const info = { name, pythonVersion: first.pythonVersion, fingerprint: prepared.fingerprint };
  const pool = new Pool(first, start);
  let isProved = false;

  async function use<T>(work: (sandbox: Sandbox) => Promise<T>): Promise<T> {
    try {
      return await pool.use((channel) =>
        work({
          runtime: info,
          send: (message) => channel.send(message),
          receive: (timeoutMs) => channel.receive(timeoutMs),
        }),
      );
    } catch (error) {
      if (error instanceof SandboxFault) isProved = false;
      throw error;
    }
  }

  async function findFault(): Promise<SandboxFault | undefined> {
    if (pool.fault || isProved) return pool.fault;
    try {
      await check({ launcher: launcher.name, limits, runtimes: [info], use: (_, work) => use(work) }, name);
      isProved = true;
      return undefined;
    } catch (cause) {
      const message = `Python ${info.pythonVersion} (${name}) failed a trial grading. ${messageOf(cause)}`;
      return new SandboxFault(message, { cause });
    }
  }

  const fault = await findFault();
  if (fault) {
    await pool.close();
    throw fault;
  }
  return {
    info,
    pool,
    findFault,
    use(work) {
      // Not before, or the check would fill the pool of a runtime that no exercise names.
      pool.size = poolSize;
      return use(work);
    },
  };
}
