import type { QueueName } from './queues.ts';

/**
 * When a worker dies, all its jobs are suspects. Each is tried again apart from the rest of its queue and from every
 * other suspect in the process, so that only the one that kills workers goes on failing.
 */
export class Quarantine {
  readonly #running = new Map<QueueName, Set<Promise<void>>>();
  /** Settles when the last suspect in line is done. They are all of one queue. */
  #line: { queue: QueueName; done: Promise<unknown> } | null = null;

  /** Runs ordinary work, once no suspect of its queue is running or waiting to. */
  async together<T>(queue: QueueName, work: () => Promise<T>): Promise<T> {
    while (this.#line?.queue === queue) await this.#line.done;
    const running = this.#running.get(queue) ?? new Set();
    this.#running.set(queue, running);
    const result = work();
    const forget = (): void => void running.delete(ended);
    const ended: Promise<void> = result.then(forget, forget);
    running.add(ended);
    return result;
  }

  /** Runs a suspect. While another queue has one, which may be a long import, it does nothing: the sweep asks again. */
  async apart(queue: QueueName, work: () => Promise<unknown>): Promise<void> {
    if (this.#line && this.#line.queue !== queue) return;
    const result = Promise.all([this.#line?.done, ...(this.#running.get(queue) ?? [])]).then(work);
    const leave = (): void => {
      if (this.#line === line) this.#line = null;
    };
    const line = { queue, done: result.then(leave, leave) };
    this.#line = line;
    await result;
  }
}
