import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps}/**/*.test.{ts,tsx}', '{test,scripts}/**/*.test.ts'],
    // Tests wait on real sandboxes and servers. These limits end a hang; they measure nothing.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    teardownTimeout: 30_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
    // Each worker keeps sandboxes and a database busy as well, so more workers than cores only slow it down.
    maxWorkers: Math.min(availableParallelism(), 6),
  },
});
