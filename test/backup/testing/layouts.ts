import { endpoints } from '@docgrade/contract';
import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import { type Caller, callerOf } from '../../support/caller.ts';
import { openClassroom, sample } from '../../support/classroom.ts';
import type { Running } from './installation.ts';

const FARES = `# %% About
# - Name: Fare Total

# %% English
# 1. Store the sum of the fares in 'fares.csv' in \`result\`

# %% Doctests
"""
>>> result
19
"""

# %% Imports
from tariff import parse

# %% Result
result = ...
`;
const FARES_ANSWER = "result = sum(parse(line) for line in open('fares.csv'))\n";
const HARBOUR = {
  'harbour/lesson.md': '# Harbour\n\nFares are whole numbers.\n\n```python\n>>> 7 + 12\n19\n```\n',
  'harbour/fares.py': FARES,
  'harbour/tariff.py': "def parse(line):\n    return int(line.split(',')[1])\n",
  'harbour/data/fares.csv': 'Sopot,7\nHel,12\n',
  'harbour/solutions/fares.py': FARES_ANSWER,
};
const MARKDOWN = `# Moorings\n\nA berth has a number.\n\n## Assignments\n\n\`\`\`python\n${sample('cells.py').replace('Ferry Last Stop', 'Last Berth')}\`\`\`\n`;
const SLOW_VERDICTS = ['time_limit', 'memory_limit', 'output_limit'];

/** Beside the samples' own cases. The last breaks a rule that staff added. */
const MORE_CASES = [
  { file: 'moorings.md', exercise: 'last-berth', answer: 'result = STOPS[-1]\n', verdict: 'passed' },
  { file: 'harbour.zip', exercise: 'fare-total', answer: FARES_ANSWER, verdict: 'passed' },
  {
    file: 'harbour.zip',
    exercise: 'fare-total',
    answer: "result = len(open('fares.csv').read())\n",
    verdict: 'failed',
  },
  {
    file: 'harbour.zip',
    exercise: 'fare-total',
    answer: `while False:\n    pass\n${FARES_ANSWER}`,
    verdict: 'rule_violation',
  },
];

export type Layouts = Awaited<ReturnType<typeof fillLayouts>>;

const read = async (caller: Caller, path: string) => {
  const response = await caller.fetch(path);
  expect([path, response.status]).toEqual([path, 200]);
  return response.headers.get('content-type').includes('json')
    ? response.json()
    : { text: await response.text() };
};

/** The hosted database of the tests prints only 15 digits of a float. */
const rounded = (answer: unknown) =>
  JSON.parse(JSON.stringify(answer), (_, value) =>
    typeof value === 'number' ? Number(value.toPrecision(15)) : value,
  );

/** A course with an exercise of every layout, staff's edits and graded work. It needs a worker. */
export async function fillLayouts(running: Running) {
  const room = await openClassroom(running, {});
  const { course, instructor } = room;
  const cases = [...JSON.parse(sample('cases.json')), ...MORE_CASES];
  const files = {
    ...Object.fromEntries(cases.slice(0, -MORE_CASES.length).map(({ file }) => [file, sample(file)])),
    'moorings.md': MARKDOWN,
    'harbour.zip': zipSync(
      Object.fromEntries(Object.entries(HARBOUR).map(([path, text]) => [path, strToU8(text)])),
    ),
  };
  const imported = {};
  for (const [file, content] of Object.entries(files))
    imported[file] = (await room.importFiles({ [file]: content })).exercises;

  const fares = { course, slug: 'fare-total' };
  await instructor.call(endpoints.setRules, {
    params: fares,
    body: { rules: [{ kind: 'forbid', rule: 'while' }] },
  });
  await instructor.call(endpoints.setReference, {
    params: fares,
    body: { code: `# Edited by staff\n${FARES_ANSWER}` },
  });

  // Each hands in every third case, so that some grades come from partial work.
  const students = [await room.join(), await room.join(), await room.join()];
  const uploads = [];
  for (const [index, { file, exercise, answer: code, verdict }] of cases.entries()) {
    // The flattened page repeats the names of the other, so its slugs are numbered.
    const { slug } = imported[file].find(({ slug }) => slug.startsWith(exercise));
    const { id, result } = await room.submit(students[index % students.length], code, { slug });
    expect([slug, code, result.verdict]).toEqual([slug, code, verdict]);
    uploads.push({ id, slug, verdict });
  }

  const stored = {};
  const keep = async (path: string, fields?: string[]) => {
    const answer = await read(instructor, path);
    stored[path] = fields ? Object.fromEntries(fields.map((field) => [field, answer[field]])) : answer;
  };
  await keep(`/courses/${course}/gradebook`);
  await keep(`/courses/${course}/chapters/harbour`, ['title', 'lesson']);
  await keep(`/courses/${course}/exercises/fare-total/files/fares.csv`);
  for (const { slug } of Object.values(imported).flat()) {
    const path = `/courses/${course}/exercises/${slug}`;
    await keep(path, ['name', 'version', 'tasks', 'hints', 'starter', 'dataFiles']);
    await keep(`${path}/authoring`, [
      'rules',
      'rulesEdited',
      'reference',
      'referenceEdited',
      'hidden',
      'variants',
    ]);
  }
  for (const { id } of uploads)
    await keep(`/submissions/${id}/details`, ['code', 'version', 'result', 'hiddenTests', 'history']);
  return { course, instructorToken: instructor.token, uploads, stored };
}

/** All that was stored reads as it did, and the same uploads get the same verdicts. It needs a worker. */
export async function checkLayouts(running: Running, { course, instructorToken, uploads, stored }: Layouts) {
  const instructor = callerOf(running.url, instructorToken, '');
  const expectUnchanged = async (paths: string[]) => {
    for (const path of paths)
      expect(rounded(await read(instructor, path)), path).toMatchObject(rounded(stored[path]));
  };
  await expectUnchanged(Object.keys(stored));

  // A change of policy derives every grade again, from the stored results.
  for (const { slug: chapter } of stored[`/courses/${course}/gradebook`].chapters)
    await instructor.call(endpoints.setChapterPolicy, {
      params: { course, chapter },
      body: { dueAt: '2999-01-01T00:00' },
    });
  await expectUnchanged([`/courses/${course}/gradebook`]);

  for (const { id, slug, verdict } of uploads.filter(({ verdict }) => !SLOW_VERDICTS.includes(verdict))) {
    const { code } = stored[`/submissions/${id}/details`];
    const { result } = await instructor.call(endpoints.submit, {
      params: { course, slug },
      query: { wait: 90 },
      body: { code },
    });
    expect([slug, code, result?.verdict, result?.score === 1]).toEqual([
      slug,
      code,
      verdict,
      verdict === 'passed',
    ]);
  }
}
