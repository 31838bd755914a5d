import { startStatusLine } from '../terminal/status-line.ts';
import { persist } from './persist.ts';

/** Asks again while `describe` says that the work goes on, and shows what it says. */
export async function follow<T>(
  first: T,
  ask: (query: { wait: number }) => Promise<T>,
  describe: (state: T) => string | null,
): Promise<T> {
  const line = startStatusLine();
  try {
    let state = first;
    for (let text = describe(state); text !== null; text = describe(state)) {
      line.show(text);
      state = await persist(() => ask({ wait: 1 }));
    }
    return state;
  } finally {
    line.clear();
  }
}
