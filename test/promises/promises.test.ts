import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { testEnvironment } from '../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { openTerminal } from '../cli/terminal.ts';
import { scratchFolder } from '../package/user-shell.ts';
import { FERRY } from '../support/classroom.ts';
import { services } from '../support/services.ts';
import { FIRST_RELEASE, listReleases, readRelease } from './releases.ts';
import { readSurface, type Surface, surfaceBreaks } from './surface.ts';

const samplePath = (name: string) => fileURLToPath(new URL(`../fixtures/samples/${name}`, import.meta.url));
const scratch = scratchFolder(0o700);

let now: Surface;
beforeAll(async () => {
  now = await readSurface();
});

it('the first release has every part of its surface', () => {
  expect(Object.keys(readRelease(FIRST_RELEASE)).sort()).toEqual(Object.keys(now).sort());
});

it.each(listReleases())('a program that was written against release %s still works', (release) => {
  expect(surfaceBreaks(readRelease(release), now)).toEqual([]);
});

/** The schemas above are what the contract states. No route checks these two commands against it. */
describe.runIf(services.bubblewrap)('what the built command prints', () => {
  const terminal = openTerminal(scratch, { ...testEnvironment('bubblewrap'), PATH: process.env.PATH });

  function expectReleasedShape(command: string, printed: unknown) {
    for (const release of listReleases()) {
      const schema = z.fromJSONSchema(readRelease(release).printed[command].returns);
      const issues = schema.safeParse(printed).error?.issues ?? [];
      // A new word in a list is an addition, and the test above holds the old words.
      const isNewWord = ({ code, path }) =>
        code === 'invalid_value' && typeof path.reduce((value, key) => value[key], printed) === 'string';
      expect(issues.filter((issue) => !isNewWord(issue))).toEqual([]);
    }
  }

  it('inspect --json has the released shape', async () => {
    terminal.write('lesson.md', '# Sums\n\n>>> 1 + 1\n3\n');
    const { code, stdout } = await terminal.run(['inspect', '--json', samplePath('cells.py'), 'lesson.md']);
    const report = JSON.parse(stdout);
    expect([code, report.exercises[0].rules.length > 0]).toEqual([0, true]);
    expect(report.chapters.flatMap(({ lessonFindings }) => lessonFindings)).toHaveLength(1);
    expectReleasedShape('inspect', report);
  });

  it('grade --json has the released shape, one result a line', async () => {
    const uploads = [FERRY.right, FERRY.wrong, FERRY.sliced, 'result = STOPS[9]\n'].map((code, index) => {
      terminal.write(`${index}.py`, code);
      return `${index}.py`;
    });
    const { code, stdout } = await terminal.run(['grade', '--json', samplePath('cells.py'), ...uploads]);
    const results = stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect([code, ...results.map(({ verdict }) => verdict)]).toEqual([
      1,
      'passed',
      'failed',
      'rule_violation',
      'crashed',
    ]);
    for (const result of results) expectReleasedShape('grade', result);
  });
});
