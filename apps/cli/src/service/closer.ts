/** Closes what was opened, last first. One part's failure does not keep the others open. */
export class Closer {
  private readonly steps: (() => Promise<unknown>)[] = [];

  add<T extends { close(): PromiseLike<unknown> }>(part: T): T {
    this.steps.push(async () => part.close());
    return part;
  }

  async close(): Promise<void> {
    const failures: unknown[] = [];
    for (const step of this.steps.splice(0).reverse())
      await step().catch((error: unknown) => failures.push(error));
    if (failures.length > 0) throw failures[0];
  }
}
