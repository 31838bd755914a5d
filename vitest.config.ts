import { availableParallelism } from 'node:os';
import { defaultExclude, defineConfig } from 'vitest/config';

/** What only `npm run test:full` adds. Each feature that these cover has a quick test too. */
const SLOW = [
  // Installs
  'test/package/*.test.ts',
  // Fault drills
  'test/faults/!(observing).test.ts',
  'apps/cli/src/postgres/embedded.test.ts',
  'test/backup/{moving,while-serving}.test.ts',
  'test/lms/killed-worker.test.ts',
  // Each attack on each sandbox
  'test/sandbox/!(doctor).test.ts',
  // The browser, but for one journey
  'test/web/!(first-run|serving).test.ts',
  'test/lms/{browser,cookies}.test.ts',
];

/** It counts the steps only of code that its process has not loaded yet. */
const ISOLATED = ['packages/exercise/src/growth.test.ts'];

const cores = Math.min(availableParallelism(), 6);

export default defineConfig({
  test: {
    // Tests wait on real sandboxes and servers. These limits end a hang; they measure nothing.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    teardownTimeout: 30_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
    // Loading the service takes longer than most files' tests do, so a worker loads it once for all its files.
    isolate: false,
    // Each worker keeps sandboxes and a database busy as well, so more workers than cores only slow it down.
    maxWorkers: cores,
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['{packages,apps}/**/*.test.{ts,tsx}', '{test,scripts}/**/*.test.ts'],
          exclude: [...defaultExclude, ...ISOLATED, ...SLOW],
        },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED, isolate: true } },
      {
        extends: true,
        test: {
          name: 'slow',
          include: SLOW,
          testTimeout: 400_000,
          hookTimeout: 300_000,
          // These spend much of their time waiting for a time limit to run out.
          maxWorkers: cores + 1,
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
