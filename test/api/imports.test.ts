import { endpoints, type ImportStatus } from '@docgrade/contract';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { refusal } from '../support/caller.ts';
import { FERRY, filesOf, openClassroom, sample } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack.close());

const cells = sample('cells.py');
const page = sample('page.txt');
const changes = ({ exercises }) => exercises.map(({ slug, change, version }) => [slug, change, version]);

test('importing again makes new versions of what changed and nothing else', async () => {
  const { importFiles } = await openClassroom(stack, { 'page.txt': page });

  const windows = await importFiles({ 'page.txt': `\ufeff${page.replaceAll('\n', '\r\n')}` });
  const edited = await importFiles({ 'page.txt': page.replace("Put 'żyto' into", "Add 'żyto' to") });

  expect(windows.exercises.map(({ change }) => change)).toEqual(['unchanged', 'unchanged', 'unchanged']);
  expect(changes(edited)).toEqual([
    ['signal-flag-meaning', 'unchanged', 1],
    ['cargo-add', 'updated', 2],
    ['crew-first-last', 'unchanged', 1],
  ]);
});

test('a file imported alone and then with others is one exercise', async () => {
  const { importFiles } = await openClassroom(stack);
  const report = await importFiles({ 'authored.py': sample('authored.py'), 'cells.py': cells });
  expect(changes(report)).toEqual([
    ['tide-range', 'added', 1],
    [FERRY.slug, 'unchanged', 1],
  ]);
});

test('one edited file of a folder, sent alone, updates its exercise in its chapter', async () => {
  const { importFiles } = await openClassroom(stack, {
    'sea/cells.py': cells,
    'sea/authored.py': sample('authored.py'),
  });
  const report = await importFiles({ 'cells.py': cells.replace('final stop', 'last stop') });
  expect(report).toMatchObject({
    chapters: [{ slug: 'sea' }],
    exercises: [{ slug: FERRY.slug, chapter: 'sea', change: 'updated' }],
  });
});

test('a name that repeats in another chapter gets a suffix, and keeps it however it is imported later', async () => {
  const { importFiles } = await openClassroom(stack, {});
  const second = { 'two/cells.py': cells.replaceAll('Hel', 'Puck') };
  const both = await importFiles({ 'one/cells.py': cells, ...second });
  expect(both.exercises.map(({ slug }) => slug)).toEqual([FERRY.slug, `${FERRY.slug}-2`]);
  expect(changes(await importFiles(second))).toEqual([[`${FERRY.slug}-2`, 'unchanged', 1]]);
});

test('a result keeps the version that it was graded against', async () => {
  const { join, submit, importFiles } = await openClassroom(stack);
  const student = await join();
  const before = await submit(student, FERRY.sliced);
  await importFiles({ 'cells.py': cells.replace('# 3. Do not use slice\n', '') });

  expect(await submit(student, FERRY.sliced)).toMatchObject({ version: 2, result: { verdict: 'passed' } });
  expect(await student.call(endpoints.getSubmission, { params: { id: before.id } })).toMatchObject({
    version: 1,
    result: { verdict: 'rule_violation' },
  });
});

test('a dry run stores nothing, and a draft is kept from students', async () => {
  const { course, join, instructor, importFiles, submit } = await openClassroom(stack, {});
  const student = await join();
  const chapters = async (who) => (await who.call(endpoints.listChapters, { params: { course } })).items;

  expect(changes(await importFiles({ 'cells.py': cells }, { dryRun: true }))).toEqual([
    [FERRY.slug, 'added', 1],
  ]);
  expect(await chapters(instructor)).toEqual([]);

  await importFiles({ 'cells.py': cells }, { draft: true });
  expect(await chapters(instructor)).toMatchObject([{ draft: true, exercises: [{ state: 'draft' }] }]);
  expect(await chapters(student)).toEqual([]);
  expect(await refusal(submit(student, FERRY.right))).toMatchObject({ status: 404 });
  expect((await submit(instructor, FERRY.right)).result?.verdict).toBe('passed');
});

test('an exercise that cannot be graded stays a draft with its remedy, and the rest of its chapter opens', async () => {
  const { course, join, importFiles } = await openClassroom(stack, {});
  const lacking = cells
    .replace('Ferry Last Stop', 'Needs Module')
    .replace('# %% Data\n', '# %% Data\nimport absent_module\n');

  const { exercises } = await importFiles({ 'a.py': lacking, 'b.py': cells });

  expect(exercises.map(({ draftReasons }) => draftReasons)).toEqual([
    [expect.stringContaining('absent_module')],
    [],
  ]);
  const { items } = await (await join()).call(endpoints.listChapters, { params: { course } });
  expect(items.flatMap((chapter) => chapter.exercises.map(({ slug }) => slug))).toEqual([FERRY.slug]);
});

test('an import that is not waited for reports its progress, and then its report', async () => {
  const { course, instructor } = await openClassroom(stack, {});
  const files = filesOf({
    'page.txt': page.replace('letter = input', 'import time; time.sleep(1)\nletter = input'),
  });
  const started = (await instructor.call(endpoints.importChapters, {
    params: { course },
    query: { wait: 0 },
    files,
  })) as ImportStatus;
  expect(started.report).toBeNull();

  const ended = await instructor.call(endpoints.getImport, {
    params: { course, importId: started.id },
    query: { wait: 100 },
  });
  expect(ended).toMatchObject({
    status: 'done',
    progress: { done: 4, total: 4 },
    report: { exercises: { length: 3 } },
  });
});

test('the same files imported twice at once make one exercise with one version', async () => {
  const { importFiles } = await openClassroom(stack, {});
  const reports = await Promise.all([importFiles({ 'cells.py': cells }), importFiles({ 'cells.py': cells })]);
  expect(reports.flatMap(changes).sort()).toEqual([
    [FERRY.slug, 'added', 1],
    [FERRY.slug, 'unchanged', 1],
  ]);
});

test("staff's rules are enforced, outlast a re-import and can be taken back", async () => {
  const { course, instructor, join, submit, importFiles } = await openClassroom(stack);
  const student = await join();
  const setRules = (rules) =>
    instructor.call(endpoints.setRules, { params: { course, slug: FERRY.slug }, body: { rules } });

  expect(await setRules([{ kind: 'forbid', rule: 'len()' }])).toMatchObject({
    version: 2,
    rulesEdited: true,
  });
  expect(changes(await importFiles({ 'cells.py': cells }))).toEqual([[FERRY.slug, 'unchanged', 2]]);
  expect((await submit(student, FERRY.sliced)).result?.verdict).toBe('passed');
  expect((await submit(student, 'result = STOPS[len(STOPS) - 1]')).result?.violations).toMatchObject([
    { rule: 'len()' },
  ]);
  expect(await refusal(setRules([{ kind: 'forbid', rule: 'bad taste' }]))).toMatchObject({
    code: 'unknown-rule',
  });

  expect(await setRules(null)).toMatchObject({ version: 3, rulesEdited: false });
  expect((await submit(student, FERRY.sliced)).result?.verdict).toBe('rule_violation');
});

test('a reference added later turns on the check for hard-coded answers', async () => {
  const { course, instructor, join, submit } = await openClassroom(stack, {
    'cells.py': cells.split('# %% Solution')[0],
  });
  const student = await join();
  const hardCoded = "result = [('Hel', 55)][0]\n";
  expect((await submit(student, hardCoded)).result?.verdict).toBe('passed');

  const authoring = await instructor.call(endpoints.setReference, {
    params: { course, slug: FERRY.slug },
    files: filesOf({ 'solution.py': cells }),
  });

  expect(authoring).toMatchObject({ referenceStatus: 'passes', referenceEdited: true });
  expect((await submit(student, hardCoded)).result?.violations).toMatchObject([{ rule: 'hard-coded' }]);
});

test('a removed chapter keeps its work, which counts again after a re-import', async () => {
  const { course, chapter, instructor, join, submit, importFiles } = await openClassroom(stack);
  await submit(await join(), FERRY.right);
  const totals = async () =>
    (await instructor.call(endpoints.getGradebook, { params: { course } })).rows.map(({ total }) => total);

  await instructor.call(endpoints.removeChapter, { params: { course, chapter } });
  expect(await totals()).toEqual([0]);
  await importFiles({ 'cells.py': cells });
  expect(await totals()).toEqual([1]);
});

test('a chapter can be renamed and moved, and an exercise removed', async () => {
  const { course, instructor } = await openClassroom(stack, {
    'one/cells.py': cells,
    'two/authored.py': sample('authored.py'),
  });
  await instructor.call(endpoints.updateChapter, {
    params: { course, chapter: 'two' },
    body: { title: 'Tides', position: 0 },
  });
  await instructor.call(endpoints.removeExercise, { params: { course, slug: FERRY.slug } });
  expect((await instructor.call(endpoints.listChapters, { params: { course } })).items).toMatchObject([
    { slug: 'two', title: 'Tides' },
    { slug: 'one', exercises: [] },
  ]);
});
