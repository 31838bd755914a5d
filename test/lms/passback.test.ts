import { endpoints } from '@docgrade/contract';
import { describe, expect, test } from 'vitest';
import { FERRY, sample } from '../support/classroom.ts';
import type { Column, User } from '../support/lti-platform/site.ts';
import { services } from '../support/services.ts';
import { openSchool } from './testing/school.ts';
import { useStack } from './testing/use-stack.ts';

const SECOND = 'ferry-second';

function chapterOf(...names: string[]) {
  return Object.fromEntries(
    names.map((name) => [`ferries/${name}.py`, sample('cells.py').replace('Ferry Last Stop', name)]),
  );
}

function expectGrade(column: Column | undefined, user: User, points: number | null) {
  return expect.poll(() => column?.grades.get(user.id)?.points, { timeout: 60_000 }).toBe(points);
}

describe.runIf(services.bubblewrap)('grade passback', () => {
  const stack = useStack();

  describe.each(['canvas', 'moodle'] as const)('to %s', (manner) => {
    async function open() {
      const school = await openSchool(stack, manner);
      const link = school.lms.addLink({ custom: { exercise: FERRY.slug }, lineItem: { scoreMaximum: 100 } });
      const student = await school.enter({ link });
      const grade = (points: number) => school.override(student.userId, FERRY.slug, { points });
      const state = async () => (await school.students())[0];
      return { ...school, ...student, column: link.column, grade, state };
    }

    test('an upload after a launch reaches the column, and the last of many quick changes wins', async () => {
      const { visitor, user, course, column, grade, state } = await open();
      const call = await visitor.client();
      await call(endpoints.submit, {
        params: { course, slug: FERRY.slug },
        query: { wait: 60 },
        body: { code: FERRY.right },
      });
      await expectGrade(column, user, 100);
      for (const points of [0.1, 0.2, 0.3]) await grade(points);
      await expectGrade(column, user, 30);
      await grade(0.25);
      await expectGrade(column, user, 25);
      await expect.poll(state).toMatchObject({ state: 'synced', problems: [] });
      if (manner === 'canvas') expect(column?.grades.get(user.id)?.attempts).toBe(1);
    });

    test('throttling, an expired token and a stale timestamp only delay a grade', async () => {
      const { lms, user, column, grade } = await open();
      await grade(0.5);
      await expectGrade(column, user, 50);
      lms.tokens.clear();
      lms.throttled = 1;
      await grade(0.75);
      await expectGrade(column, user, 75);
      column?.grades.set(user.id, { points: 0, attempts: 1, changedAt: Date.now() + 3000 });
      await grade(1);
      await expectGrade(column, user, 100);
    });

    test("a refusal shows the LMS's reason, and sync all sends everything again", async () => {
      const { user, column, grade, state, instructor, params } = await open();
      user.enrolled = false;
      await grade(0.5);
      const reason = expect.stringContaining(
        manner === 'canvas' ? 'User not found in course' : 'Incorrect score received',
      );
      await expect.poll(state).toMatchObject({ state: 'refused', problems: [{ reason }] });
      user.enrolled = true;
      for (let time = 0; time < 2; time++) {
        column?.grades.clear();
        expect(await instructor.call(endpoints.syncLtiGrades, { params })).toEqual({ count: 1 });
        await expectGrade(column, user, 50);
        await expect.poll(state).toMatchObject({ state: 'synced', problems: [] });
      }
    });

    test('grades from before the link reach a column that docgrade makes, once', async () => {
      const { lms, instructor, params, chapter, addUser, join, submit, syncRoster, context } =
        await openSchool(stack, manner);
      const user = addUser();
      const student = await join('student', { email: user.email ?? '' });
      await submit(student, FERRY.right);
      const add = () => instructor.call(endpoints.addLtiColumn, { params, body: { chapter } });
      await Promise.all([add(), add(), syncRoster()]);
      await expect
        .poll(async () => (await context()).columns)
        .toMatchObject([{ kind: 'chapter', found: true }]);
      const [{ memberId }] = (await context()).waiting;
      await instructor.call(endpoints.confirmLtiMatches, {
        params,
        body: { matches: [{ memberId, userId: student.userId }] },
      });
      await expectGrade(lms.columns[0], user, 1);
      await add();
      await expect.poll(async () => (await context()).columns).toHaveLength(1);
      expect(lms.columns).toHaveLength(1);
    });
  });

  test("a chapter's column adds up as the gradebook does, through excuses, new exercises and withdrawn grades", async () => {
    const { lms, chapter, enter, launch, teacher, override, importFiles } = await openSchool(
      stack,
      'canvas',
      chapterOf(FERRY.slug, SECOND),
    );
    const [{ user, userId }] = [await enter(), await enter()];
    await override(userId, FERRY.slug, { points: 1 });
    const link = lms.addLink({ custom: { chapter }, lineItem: { scoreMaximum: 60 } });
    await launch(teacher, { link });
    await expectGrade(link.column, user, 30);
    await override(userId, SECOND, { excused: true });
    await expectGrade(link.column, user, 60);
    await importFiles(chapterOf(FERRY.slug, SECOND, 'ferry-third', 'ferry-fourth'));
    await expectGrade(link.column, user, 20);
    await override(userId, FERRY.slug, { points: null });
    await expectGrade(link.column, user, null);
    expect(link.column?.grades.size, 'nothing is sent for a student without a grade').toBe(1);
  });

  test('a grade that changed while its student was dropped is sent when they are taken back', async () => {
    const { lms, enter, override, instructor, params } = await openSchool(stack, 'moodle');
    const link = lms.addLink({ lineItem: { scoreMaximum: 10 } });
    const { user, userId } = await enter({ link });
    const member = { ...params, userId };
    await instructor.call(endpoints.dropMember, { params: member });
    await override(userId, FERRY.slug, { points: 1 });
    await expect.poll(() => stack.sql('SELECT "dueAt" FROM "LtiScore"')).toEqual([{ dueAt: null }]);
    expect(link.column?.grades.size).toBe(0);
    await instructor.call(endpoints.updateMember, { params: member, body: { dropped: false } });
    await expectGrade(link.column, user, 10);
  });
});
