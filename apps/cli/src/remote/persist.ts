import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError } from '@docgrade/contract';
import { plainText } from '../terminal/index.ts';
import { Unreachable } from './connect.ts';

const TRIES = 5;
const PASSING = [429, 502, 503, 504];

/** Repeats a call that is safe to repeat, while the server is away or busy. */
export async function persist<T>(call: () => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await call();
    } catch (error) {
      const isBusy = error instanceof ApiError && PASSING.includes(error.problem.status);
      if (tries === TRIES || !(isBusy || error instanceof Unreachable)) throw error;
      const seconds = Math.min((isBusy && error.retryAfterSeconds) || tries, 60);
      console.error(plainText(`${error.message} Trying again in ${seconds} s.`));
      await sleep(seconds * 1000);
    }
  }
}
