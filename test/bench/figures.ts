function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.ceil(share * sorted.length) - 1)];
}

export function spread(values: number[]) {
  return { median: percentile(values, 0.5), p95: percentile(values, 0.95), max: Math.max(...values) };
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs `count` jobs on `width` lanes. Gives each job's milliseconds, and jobs a second overall. */
export async function inLanes(count: number, width: number, job: (lane: number) => Promise<unknown>) {
  const times: number[] = [];
  let left = count;
  const lane = async (_: unknown, index: number) => {
    while (left-- > 0) times.push(await timed(() => job(index)));
  };
  const total = await timed(() => Promise.all(Array.from({ length: width }, lane)));
  return { times, rate: (count * 1000) / total };
}

export const ms = (value: number) => `${value.toFixed(0)} ms`;

/** Prints a figure. `met` says whether it reaches its target, where it has one. */
export function report(what: string, figure: string, target?: { text: string; met: boolean }): void {
  console.log(`${what}: ${figure}${target ? ` [${target.met ? 'met' : 'MISSED'}: ${target.text}]` : ''}`);
}
