/** Different people, so that nobody can hold up grading with a flood of their own. */
const CROWD = 8;
const CALM_MS = 400;
const MOST_DELAY_MS = 2_000;

/** Where the API and a worker share a process, taking a crowd's uploads goes before grading them. */
export class Rush {
  #endsAt = 0;

  /** Hears of uploads that were taken together. */
  note(uploads: { userId: string }[]): void {
    if (new Set(uploads.map(({ userId }) => userId)).size >= CROWD)
      this.#endsAt = performance.now() + CALM_MS;
  }

  /** Waits for the rush to pass, but never so long that grading stops. */
  async giveWay(): Promise<void> {
    const latest = performance.now() + MOST_DELAY_MS;
    const left = (): number => Math.min(this.#endsAt, latest) - performance.now();
    while (left() > 0) await new Promise((resolve) => setTimeout(resolve, left()));
  }
}
