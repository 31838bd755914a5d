import { setImmediate } from 'node:timers/promises';
import { type Limits, type SandboxEvent, SandboxFault } from '@docgrade/contract';
import { z } from 'zod';
import { type Instance, messageOf } from './launcher.ts';
import { LineQueue } from './line-queue.ts';
import { MEGABYTE } from './settings.ts';

const START_TIMEOUT_MS = 30_000;
const KEPT_STDERR_CHARACTERS = 2000;
const readySchema = z.object({ ready: z.string().regex(/^\d+\.\d+\.\d+$/) });

/** JSON spends up to six bytes on one, several forked runs may each print, and syntax facts come on top. */
function wireBytes(limits: Limits): number {
  return 16 * limits.outputBytes + 8 * MEGABYTE;
}

function parseLine(line: string): SandboxEvent {
  try {
    return { kind: 'message', value: JSON.parse(line) };
  } catch {
    return { kind: 'garbled' };
  }
}

/** JSON lines to and from one runner, with time and bytes counted from outside. */
export class Channel {
  pythonVersion = '';
  /** Settles when the runner's output closes, for whatever reason. */
  readonly closed: Promise<void>;
  readonly #instance: Instance;
  readonly #lines = new LineQueue();
  #bytesLeft: number;
  #stderr = '';
  #isClosed = false;
  #wake = () => {};
  #exit: Promise<{ outOfMemory: boolean }> | undefined;
  #destruction: Promise<void> | undefined;

  /** @throws SandboxFault, with the instance destroyed, unless the runner says that it is ready. */
  static async open(instance: Instance, limits: Limits): Promise<Channel> {
    const channel = new Channel(instance, limits);
    try {
      const event = await channel.receive(START_TIMEOUT_MS);
      const greeting = readySchema.safeParse(event.kind === 'message' && event.value);
      if (!greeting.success) throw new Error(`The runner gave no greeting (${event.kind}).`);
      channel.pythonVersion = greeting.data.ready;
      return channel;
    } catch (cause) {
      await channel.destroy();
      throw new SandboxFault(`The sandbox did not start. ${channel.#stderr.trim() || messageOf(cause)}`, {
        cause,
      });
    }
  }

  private constructor(instance: Instance, limits: Limits) {
    this.#instance = instance;
    this.#bytesLeft = wireBytes(limits);
    // A write to a dead runner fails, and `receive` tells why it died.
    for (const stream of [instance.stdin, instance.stdout, instance.stderr]) stream.on('error', () => {});
    instance.stdout.on('data', (chunk: Buffer) => {
      if (this.#admit(chunk)) this.#lines.push(chunk);
    });
    instance.stderr.on('data', (chunk: Buffer) => {
      if (this.#admit(chunk)) this.#stderr = (this.#stderr + chunk).slice(-KEPT_STDERR_CHARACTERS);
    });
    this.closed = new Promise((resolve) => {
      instance.stdout.once('close', () => {
        this.#isClosed = true;
        this.#wake();
        resolve();
      });
    });
  }

  watch(): void {
    this.#instance.watch();
  }

  send(message: unknown): void {
    if (!this.#destruction) this.#instance.stdin.write(`${JSON.stringify(message)}\n`);
  }

  async receive(timeoutMs: number): Promise<SandboxEvent> {
    const deadline = performance.now() + timeoutMs;
    for (let expired = false; ; ) {
      const line = this.#lines.shift();
      if (line !== undefined) return parseLine(line);
      if (this.#bytesLeft < 0) return { kind: 'overflow' };
      if (this.#destruction) throw new SandboxFault('The sandbox was shut down while it was in use.');
      if (this.#isClosed) {
        this.#exit ??= this.#instance.explainExit();
        return { kind: 'exited', ...(await this.#exit) };
      }
      if (expired) return { kind: 'timeout' };
      expired = performance.now() >= deadline;
      await (expired ? this.#catchUp() : this.#nextChunk(deadline));
    }
  }

  destroy(): Promise<void> {
    this.#destruction ??= this.#instance.destroy();
    this.#wake();
    return this.#destruction;
  }

  #admit(chunk: Buffer): boolean {
    this.#bytesLeft -= chunk.length;
    if (this.#bytesLeft < 0) void this.destroy();
    this.#wake();
    return this.#bytesLeft >= 0;
  }

  #nextChunk(deadline: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, deadline - performance.now());
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  /** An answer given in time may still wait in a pipe, if this process or the engine was busy. */
  async #catchUp(): Promise<void> {
    await this.#instance.confirmResponsive();
    await setImmediate();
  }
}
