import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { IMPORT_LIMITS } from './index.ts';
import { cells, read } from './testing/material.ts';

const PLACES = [
  (run) => `1.1. Lesson\n\n${run}!\n`,
  (run) => cells('A', `# %% English\n# Do not use ${run}!`),
  (run) => cells('A').replace('>>> result', `>>> result #${run}!`),
];

/** Vitest's own limit cannot interrupt code that never yields. This one can, even inside a regular expression. */
const unlessStuck = <T>(work: () => T): T => runInNewContext('work()', { work }, { timeout: 60_000 });

// Counting steps cannot see inside a regular expression. At the largest size allowed, one that backtracks over a
// run needs some 10^11 steps, which is minutes, where a linear one takes a moment.
it.each([' ', 'a', '#', '1.', '``a', 'use '])('a page that is one run of %j is read to its end', (unit) => {
  const run = unit.repeat((IMPORT_LIMITS.textBytes - 200) / unit.length / 2);
  for (const place of PLACES)
    expect(unlessStuck(() => read({ 'a.txt': place(run) })).chapters).toHaveLength(1);
});
