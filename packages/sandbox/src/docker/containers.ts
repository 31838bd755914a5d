import { randomUUID } from 'node:crypto';
import type Docker from 'dockerode';
import { isKnownDead, processIdentity } from '../process-identity.ts';
import { callEngine, faultCode } from './engine.ts';

const PROCESS_LABEL = 'docgrade.process';
const SWEEP_INTERVAL_MS = 60_000;
const RETRY_SWEEP_MS = 2000;
const SELF_REMOVAL_MS = 2000;
/** Longer than any start, with room for the clocks of two machines to differ. */
const ABANDONED_AFTER_SECONDS = 600;

/** Creates and removes this launcher's containers, and sweeps up those that nobody will come back for. */
export class Containers {
  readonly #docker: Docker;
  readonly #prefix = `docgrade-${randomUUID().slice(0, 8)}-`;
  readonly #identity = processIdentity();
  /** By name, which is known even when the answer to a `create` is lost. */
  readonly #wanted = new Set<string>();
  #count = 0;
  #troubledUntil = 0;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(docker: Docker) {
    this.#docker = docker;
  }

  async create(
    options: Docker.ContainerCreateOptions,
  ): Promise<{ name: string; container: Docker.Container }> {
    const name = this.#prefix + ++this.#count;
    const body = { ...options, Labels: { ...options.Labels, [PROCESS_LABEL]: this.#identity } };
    this.#wanted.add(name);
    try {
      const request = { _query: { name }, _body: body };
      const container = await callEngine('create a sandbox', (signal) =>
        this.#docker.createContainer({ ...request, ...signal }),
      );
      return { name, container };
    } catch (fault) {
      this.#wanted.delete(name);
      this.#noteTrouble();
      throw fault;
    }
  }

  /** For a container whose stdin has been closed. Letting it end by itself spares the engine a run of `runc kill`. */
  async awaitRemoval(name: string): Promise<void> {
    try {
      await this.#removed(name, SELF_REMOVAL_MS);
      this.#wanted.delete(name);
    } catch {
      await this.remove(name);
    }
  }

  /** Never rejects: a later sweep takes what the engine would not remove now. */
  async remove(name: string): Promise<void> {
    this.#wanted.delete(name);
    const container = this.#docker.getContainer(name);
    try {
      await callEngine('remove a sandbox', (signal) => container.remove({ force: true, ...signal })).catch(
        (fault) => {
          if (faultCode(fault) !== 409) throw fault;
          return this.#removed(name);
        },
      );
    } catch (fault) {
      if (faultCode(fault) !== 404) this.#noteTrouble();
    }
  }

  /** Sweeps now, and from then on by itself. */
  async sweep(): Promise<void> {
    this.#sweepAfter(performance.now() < this.#troubledUntil ? RETRY_SWEEP_MS : SWEEP_INTERVAL_MS);
    try {
      const query = { all: true, filters: { label: [PROCESS_LABEL] } };
      const all = await callEngine('list sandboxes', (signal) =>
        this.#docker.listContainers({ ...query, ...signal }),
      );
      await Promise.all(all.filter((found) => this.#isLeftOver(found)).map(({ Id }) => this.remove(Id)));
    } catch {
      this.#noteTrouble();
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.sweep();
  }

  #removed(name: string, timeoutMs?: number): Promise<unknown> {
    const container = this.#docker.getContainer(name);
    return callEngine(
      'remove a sandbox',
      (signal) => container.wait({ condition: 'removed', ...signal }),
      timeoutMs,
    );
  }

  #isLeftOver({ Names, Labels, State, Created }: Docker.ContainerInfo): boolean {
    const name = Names[0]?.slice(1) ?? '';
    if (name.startsWith(this.#prefix)) return !this.#wanted.has(name);
    if (isKnownDead(Labels[PROCESS_LABEL] ?? '')) return true;
    // Of an owner that cannot be seen from here, a running container ends by itself, but one never started does not.
    return State !== 'running' && Date.now() / 1000 - Created > ABANDONED_AFTER_SECONDS;
  }

  /** One sweep is not enough: an engine that thaws goes on to create what was asked of it while frozen. */
  #noteTrouble(): void {
    const wasCalm = performance.now() >= this.#troubledUntil;
    this.#troubledUntil = performance.now() + SWEEP_INTERVAL_MS;
    if (wasCalm) this.#sweepAfter(RETRY_SWEEP_MS);
  }

  #sweepAfter(delayMs: number): void {
    clearTimeout(this.#timer);
    if (!this.#closed) this.#timer = setTimeout(() => void this.sweep(), delayMs).unref();
  }
}
