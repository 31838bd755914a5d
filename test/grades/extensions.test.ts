import { endpoints } from '@docgrade/contract';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { refusal } from '../support/caller.ts';
import { FERRY } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';
import { chapterOf, openGradeRoom } from './testing/grade-room.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack.close());
afterEach(() => stack.setTime(null));

const DEADLINE = { dueAt: '2027-03-01T23:59', closesAt: '2027-03-05T23:59', latePercentPerDay: 10 };
const FILES = { 'one.py': chapterOf('Bow', 'Stern'), 'two.py': chapterOf('Keel') };

describe('an extension', () => {
  it('reaches just the students and exercises that it names', async () => {
    const room = await openGradeRoom(stack, FILES);
    const [own, inSection] = [room.student, await room.join('student', { section: 'Evening' })];
    await room.setPolicy(DEADLINE, 'one');
    await room.setPolicy(DEADLINE, 'two');
    const dueDays = () =>
      Promise.all(
        [own, inSection].map(async (who) => {
          const grades = await Promise.all(['bow', 'stern', 'keel'].map((slug) => room.grade(who, slug)));
          return grades.map(({ terms }) => terms.dueAt?.[9]).join('');
        }),
      );
    await room.extend({ userId: own.userId, exercise: 'bow', dueAt: '2027-03-04T12:00' });
    expect(await dueDays()).toEqual(['411', '111']);
    await room.extend({ section: 'Evening', chapter: 'one', extraDays: 2 });
    expect(await dueDays()).toEqual(['411', '331']);
    await room.extend({ userId: own.userId, extraDays: 1 });
    expect(await dueDays()).toEqual(['522', '331']);
    await room.extend({ chapter: 'two', extraDays: 3 });
    expect(await dueDays()).toEqual(['525', '334']);
  });

  it('lifts a late penalty already taken, until it is taken back', async () => {
    const room = await openGradeRoom(stack);
    const { course, student, instructor } = room;
    await room.setPolicy(DEADLINE);
    stack.setTime('2027-03-03T10:00Z');
    await room.submit(student, FERRY.right);
    expect(await room.points(student)).toBe(0.8);
    const extension = await room.extend({ userId: student.userId, extraDays: 2, reason: 'Ill' });
    expect(await room.points(student)).toBe(1);
    expect((await instructor.call(endpoints.listExtensions, { params: { course } })).items).toEqual([
      extension,
    ]);

    const remove = () =>
      instructor.call(endpoints.removeExtension, { params: { course, extensionId: extension.id } });
    await remove();
    expect(await room.points(student)).toBe(0.8);
    expect((await refusal(remove())).status).toBe(404);
    expect(await room.audit({ action: 'extension', userId: student.userId })).toMatchObject([
      { action: 'extension.removed', details: { before: extension, after: null, gradesChanged: 1 } },
      { action: 'extension.granted', details: { before: null, after: extension, gradesChanged: 1 } },
    ]);
  });

  it('follows a student into a section', async () => {
    const room = await openGradeRoom(stack);
    await room.join('student', { section: 'Evening' });
    await room.setPolicy(DEADLINE);
    await room.extend({ section: 'Evening', extraDays: 1 });
    stack.setTime('2027-03-02T10:00Z');
    await room.submit(room.student, FERRY.right);
    expect(await room.points(room.student)).toBe(0.9);
    const params = { course: room.course, userId: room.student.userId };
    await room.instructor.call(endpoints.updateMember, { params, body: { section: 'Evening' } });
    expect(await room.points(room.student)).toBe(1);
  });

  it('reopens closed work, and adds attempts', async () => {
    const room = await openGradeRoom(stack);
    const { student } = room;
    await room.setPolicy({ ...DEADLINE, attemptLimit: 1 });
    stack.setTime('2027-03-08T10:00Z');
    expect((await refusal(room.submit(student, FERRY.wrong))).code).toBe('closed');
    await room.extend({ userId: student.userId, exercise: FERRY.slug, dueAt: '2027-03-08T12:00' });
    await room.submit(student, FERRY.wrong);
    expect((await refusal(room.submit(student, FERRY.right))).code).toBe('attempt-limit');
    await room.extend({ userId: student.userId, exercise: FERRY.slug, extraAttempts: 1 });
    await room.submit(student, FERRY.right);
    expect(await room.points(student)).toBe(1);
  });

  it('is refused with the cause when it would do nothing', async () => {
    const room = await openGradeRoom(stack, FILES);
    await room.setPolicy(DEADLINE, 'one');
    const { userId } = room.student;
    for (const [body, cause] of [
      [{ userId }, 'gives nothing'],
      [{ userId, section: 'Evening', extraDays: 1 }, 'Name only one'],
      [{ section: 'Evenign', extraDays: 1 }, 'No student is in a section "Evenign"'],
      [{ userId: room.instructor.userId, extraDays: 1 }, 'is on the staff'],
      [{ userId: crypto.randomUUID(), extraDays: 1 }, 'no such person'],
      [{ exercise: 'bow', dueAt: '2027-02-01T00:00' }, 'never shortens'],
      [{ chapter: 'two', extraDays: 1 }, 'no due or closing time in "two"'],
      [{ exercise: 'bow', extraAttempts: 1 }, 'no attempt limit in "bow"'],
      [{ exercise: 'bow', chapter: 'two', extraDays: 1 }, 'is in the chapter "one"'],
      [{ exercise: 'mast', extraDays: 1 }, 'no exercise "mast"'],
    ] as const) {
      expect((await refusal(room.extend(body))).detail).toContain(cause);
    }
    expect(await room.audit({ action: 'extension' })).toEqual([]);
  });
});
