import { Session } from 'node:inspector/promises';
import { afterAll, beforeAll, expect, it } from 'vitest';

const session = new Session();
let material: typeof import('./testing/material.ts');

// V8 counts the blocks only of code that it compiles after counting has begun.
beforeAll(async () => {
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  material = await import('./testing/material.ts');
});

afterAll(() => session.disconnect());

/** How many blocks of this package's code ran: a measure of work that no load on the machine changes. */
async function stepsToRead(text: string): Promise<number> {
  await session.post('Profiler.takePreciseCoverage');
  material.read({ 'page.txt': text });
  const { result } = await session.post('Profiler.takePreciseCoverage');
  return result
    .filter(({ url }) => url.includes('/packages/exercise/src/'))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
    .reduce((sum, { count }) => sum + count, 0);
}

it.each([
  ['exercises', (n) => material.sample('page.txt').repeat(n / 10)],
  ['flattened exercises', (n) => material.sample('page-flattened.txt').repeat(n / 10)],
  ['lesson blocks', (n) => '1.1. Title\n- item\nSome prose here.\n>>> x\n1\n'.repeat(n)],
  ['cells', (n) => material.cells('A', '# %% Why\n# - so\n# %% Variant\nx = 1\n'.repeat(n))],
  ['examples', (n) => material.cells('A').replace('>>> result', '>>> result\n1\n'.repeat(n))],
  [
    'rule sentences',
    (n) => material.cells('A', `# %% English\n${'# 1. Do not use `if`\n#    - Use `for`\n'.repeat(n)}`),
  ],
  [
    'marked questions',
    (n) =>
      Array.from(
        { length: n },
        (_, at) =>
          `# Q${at} (1 pt)\ndef f${at}():\n  """\n  >>> f${at}()\n  """\n  # BEGIN SOLUTION\n  return 1\n  # END SOLUTION\n`,
      ).join('\n'),
  ],
  ['unindented blocks', (n) => material.cells('A', '@d\ndef f():\nif x:\nreturn 1\n'.repeat(n))],
])('work grows in step with the number of %s', async (_, write) => {
  const small = await stepsToRead(write(100));
  const large = await stepsToRead(write(800));
  expect(large / small).toBeGreaterThan(4);
  expect(large / small).toBeLessThan(9);
});
