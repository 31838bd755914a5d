import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { canSandbox, useGrader } from './harness.ts';

const tutorial = readFileSync(new URL('../../docs/authoring.md', import.meta.url), 'utf8');
const [birds = '', answer = '', cheat = '', addition = ''] = [
  ...tutorial.matchAll(/```python\n(.*?)```/gs),
].map(([, code]) => code);

describe.runIf(canSandbox)('the authoring tutorial', () => {
  const { prepare, grade } = useGrader();

  it('is read as it says', async () => {
    expect(await prepare(birds)).toMatchObject({
      questions: [{ name: 'last_bird' }, { name: 'flock_size' }],
      rules: [
        { rule: 'slice', scope: 'last_bird' },
        { rule: 'sum()', scope: 'flock_size' },
      ],
      referenceStatus: 'passes',
      warnings: [],
    });
  });

  it('is graded as it says', async () => {
    expect((await grade(birds, answer)).score).toBe(0.5);
    expect(await grade(birds, cheat)).toMatchObject({ score: 0, violations: [{ rule: 'hard-coded' }] });
    const weighted = await grade(`${birds}\n${addition}`, answer);
    expect(weighted.score).toBe(0.25);
    expect(weighted.tests.at(-1)).toMatchObject({ hidden: true, question: 'flock_size' });
  });
});
