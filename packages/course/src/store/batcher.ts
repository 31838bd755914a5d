const MAX_BATCH = 100;

interface Call {
  input: unknown;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** Gives one output for each input, in order. An `Error` among them fails that call alone. */
export type BatchRun<In, Out> = (inputs: In[]) => Promise<(Out | Error)[]>;

/**
 * Joins the calls that arrive while an earlier one is under way, so that a hundred uploads at once cost the database
 * little more than one. A lone call waits for nothing, and no call is answered by work that began before it.
 */
export class Batcher {
  readonly #lanes = new Map<string, Call[]>();

  /** @param run Must be the same work for every call in the lane, as the first caller's serves them all. */
  add<In, Out>(lane: string, input: In, run: BatchRun<In, Out>): Promise<Out> {
    return new Promise((resolve, reject) => {
      const call = { input, resolve, reject };
      if (!this.#lanes.get(lane)?.push(call)) void this.#drain(lane, [call], run);
    });
  }

  async #drain<In, Out>(lane: string, waiting: Call[], run: BatchRun<In, Out>): Promise<void> {
    this.#lanes.set(lane, waiting);
    while (waiting.length > 0) {
      const calls = waiting.splice(0, MAX_BATCH);
      try {
        const outputs = await run(calls.map(({ input }) => input as In));
        for (const [index, { resolve, reject }] of calls.entries()) {
          const output = outputs[index];
          if (output instanceof Error) reject(output);
          else resolve(output);
        }
      } catch (error) {
        for (const { reject } of calls) reject(error);
      }
    }
    this.#lanes.delete(lane);
  }
}
