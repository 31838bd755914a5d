import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { SandboxFault } from '@docgrade/contract';
import type { Channel } from './channel.ts';
import { messageOf } from './launcher.ts';

const RETRY_MS = 1000;
/** Lets the caller store its verdict before a teardown and a new start compete for the CPU. */
const HANDOVER_MS = 40;

interface Waiter {
  resolve(channel: Channel): void;
  reject(fault: SandboxFault): void;
}

/** The started, unused sandboxes of one runtime. None is ever lent twice. */
export class Pool {
  /** Why the last start failed, until one succeeds. */
  fault: SandboxFault | undefined;
  /** How many to keep waiting. */
  size = 0;
  readonly #start: () => Promise<Channel>;
  readonly #warm = new Set<Channel>();
  readonly #lent = new Set<Channel>();
  readonly #waiters: Waiter[] = [];
  readonly #starting = new Set<Promise<void>>();
  readonly #dying = new Set<Promise<void>>();
  #refillTimer: NodeJS.Timeout | undefined;
  #closed = false;

  /** It holds `first` alone until it is used or filled. */
  constructor(first: Channel, start: () => Promise<Channel>) {
    this.#start = start;
    this.#offer(first);
  }

  get stats(): { warm: number; inUse: number } {
    return { warm: this.#warm.size, inUse: this.#lent.size };
  }

  async use<T>(work: (channel: Channel) => Promise<T>): Promise<T> {
    const channel = await this.#take();
    try {
      channel.watch();
      return await work(channel);
    } finally {
      this.#lent.delete(channel);
      this.#destroy(channel, HANDOVER_MS);
      this.#fillAfter(HANDOVER_MS);
    }
  }

  fill(): void {
    // After a fault, one start at a time finds out whether it is over.
    const spare = this.fault ? 1 : this.size - this.#warm.size;
    const wanted = Math.min(this.#waiters.length + spare, availableParallelism() + 1);
    while (!this.#closed && this.#starting.size < wanted) this.#startOne();
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#refillTimer);
    this.#turnAway(new SandboxFault('The sandboxes are closed.'));
    for (const channel of [...this.#warm, ...this.#lent]) this.#destroy(channel);
    this.#warm.clear();
    await Promise.all(this.#starting);
    await Promise.all(this.#dying);
  }

  #take(): Promise<Channel> {
    if (this.#closed) return Promise.reject(new SandboxFault('The sandboxes are closed.'));
    return new Promise((resolve, reject) => {
      this.#waiters.push({ resolve, reject });
      const [oldest] = this.#warm;
      if (oldest) {
        this.#warm.delete(oldest);
        this.#offer(oldest);
      }
      if (this.#warm.size === 0) this.fill();
    });
  }

  #offer(channel: Channel): void {
    const waiter = this.#waiters.shift();
    if (waiter) {
      this.#lent.add(channel);
      waiter.resolve(channel);
      return;
    }
    this.#warm.add(channel);
    void channel.closed.then(() => {
      if (!this.#warm.delete(channel)) return;
      this.#destroy(channel);
      this.#fillAfter(RETRY_MS);
    });
  }

  #startOne(): void {
    const starting: Promise<void> = this.#start().then(
      (channel) => {
        this.#starting.delete(starting);
        this.fault = undefined;
        if (this.#closed) return this.#destroy(channel);
        this.#offer(channel);
        this.fill();
      },
      (error: unknown) => {
        this.#starting.delete(starting);
        this.fault = new SandboxFault(messageOf(error), { cause: error });
        this.#turnAway(this.fault);
        this.#fillAfter(RETRY_MS);
      },
    );
    this.#starting.add(starting);
  }

  #fillAfter(delayMs: number): void {
    if (this.#closed) return;
    this.#refillTimer ??= setTimeout(() => {
      this.#refillTimer = undefined;
      this.fill();
    }, delayMs);
  }

  #turnAway(fault: SandboxFault): void {
    for (const waiter of this.#waiters.splice(0)) waiter.reject(fault);
  }

  #destroy(channel: Channel, delayMs = 0): void {
    const destroyed = delayMs > 0 ? sleep(delayMs).then(() => channel.destroy()) : channel.destroy();
    const dying: Promise<void> = destroyed.then(() => void this.#dying.delete(dying));
    this.#dying.add(dying);
  }
}
