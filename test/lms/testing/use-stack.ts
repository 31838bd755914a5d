import { afterAll, afterEach, beforeAll } from 'vitest';
import { type Stack, startStack } from '../../support/stack.ts';
import { ALLOW } from './school.ts';

const DEADLOCK = '40P01';

/** The real service for a suite. A test's LMS ends with the test, and so does its registration. */
export function useStack(): Stack {
  const stack = {} as Stack;
  beforeAll(async () => {
    Object.assign(stack, await startStack(ALLOW, undefined, { lmsPauseMs: 1000 }));
  });
  afterEach(async () => {
    stack.setTime(null);
    const unregister = () => stack.sql('DELETE FROM "LtiPlatform"');
    // The worker may still be syncing, and a roster sync locks rows in the opposite order to the cascade.
    await unregister().catch((error) => (error.code === DEADLOCK ? unregister() : Promise.reject(error)));
  });
  afterAll(() => stack.close?.());
  return stack;
}
