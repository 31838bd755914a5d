import { afterAll, afterEach, beforeAll } from 'vitest';
import { type Stack, startStack } from '../support/stack.ts';

/** Runs the service, without a worker, for the tests of one file. */
export function withApi(receive: (stack: Stack) => void, env: Record<string, string> = {}): void {
  let stack: Stack | undefined;
  beforeAll(async () => {
    stack = await startStack(env, { api: true, worker: false });
    receive(stack);
  });
  afterEach(() => stack?.setTime(null));
  afterAll(() => stack?.close());
}

export function fromNow(seconds: number): string {
  return new Date(Date.now() + seconds * 1000).toISOString();
}

export const DAY = 86_400;
