import { endpoints, type MemberChange } from '@docgrade/contract';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type Caller, refusal } from '../support/caller.ts';
import { type Classroom, FERRY, filesOf, openClassroom } from '../support/classroom.ts';
import { type Stack, startStack } from '../support/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack();
});
afterAll(() => stack?.close());

function change({ course, instructor }: Classroom, { userId }: Caller, body: MemberChange, by = instructor) {
  return by.call(endpoints.updateMember, { params: { course, userId }, body });
}

async function scores({ course, instructor }: Classroom) {
  const { rows } = await instructor.call(endpoints.getGradebook, { params: { course } });
  return rows.map(({ total }) => total);
}

test('a dropped student loses the course and keeps their work', async () => {
  const room = await openClassroom(stack);
  const student = await room.join();
  await room.submit(student, FERRY.right);
  await room.instructor.call(endpoints.dropMember, {
    params: { course: room.course, userId: student.userId },
  });
  expect((await refusal(room.submit(student, FERRY.right))).status).toBe(404);
  expect(await scores(room)).toEqual([]);
  await change(room, student, { dropped: false });
  expect(await scores(room)).toEqual([1]);
});

test("a move to another section brings that section's extension, by hand or by roster", async () => {
  const room = await openClassroom(stack);
  const { course, chapter, instructor } = room;
  const student = await room.join('student', { name: 'Sample Mover', login: 'mover', section: 'Monday' });
  await room.submit(student, FERRY.right);
  const late = { dueAt: '2020-01-01T00:00', latePercentPerDay: 50, latePercentCap: 50 };
  await instructor.call(endpoints.setChapterPolicy, { params: { course, chapter }, body: late });
  await room.join('student', { name: 'Sample Zed', section: 'Friday' });
  const extension = { section: 'Friday', chapter, dueAt: '2999-01-01T00:00' };
  await instructor.call(endpoints.createExtension, { params: { course }, body: extension });
  expect(await scores(room)).toEqual([0.5, 0]);
  await change(room, student, { section: 'Friday' });
  expect(await scores(room)).toEqual([1, 0]);
  const files = filesOf({ 'roster.csv': 'Login,Section\nmover,Monday' });
  await instructor.call(endpoints.importRoster, { params: { course }, files });
  expect(await scores(room)).toEqual([0.5, 0]);
});

test('each change of role, section or enrolment is audited, and a change to nothing is not', async () => {
  const room = await openClassroom(stack, {});
  const student = await room.join('student', { name: 'Sample Student' });
  const changes = [
    { section: 'A' },
    { section: 'A' },
    { role: 'assistant' },
    { dropped: true },
    { dropped: false },
  ] as const;
  for (const body of changes) await change(room, student, body);
  const { items } = await room.instructor.call(endpoints.listAudit, {
    params: { course: room.course },
    query: { userId: student.userId },
  });
  expect(items.map(({ action, summary }) => `${action} ${summary}`).reverse()).toEqual([
    'member.added Added Sample Student as student',
    'member.changed Sample Student: section: none → A',
    'member.changed Sample Student: role: student → assistant',
    'member.dropped Sample Student: dropped',
    'member.restored Sample Student: taken back',
  ]);
});

test('only an admin can leave a course without an instructor', async () => {
  const room = await openClassroom(stack, {});
  const both = [room.instructor, await room.join('instructor')];
  const outcomes = await Promise.allSettled(both.map((self) => change(room, self, { dropped: true }, self)));
  const last = both.filter((_, at) => outcomes[at]?.status === 'rejected');
  expect(last).toHaveLength(1);
  for (const self of last) {
    expect((await refusal(change(room, self, { role: 'student' }, self))).code).toBe('last-instructor');
    expect((await change(room, self, { dropped: true }, stack.admin)).dropped).toBe(true);
  }
});

test('adding somebody again makes no second account, lowers no role and shares no student number', async () => {
  const room = await openClassroom(stack, {});
  const details = { email: 'again@example.org', studentNumber: 'N1' };
  const { userId } = await room.join('student', details);
  expect((await room.join('assistant', details)).userId).toBe(userId);
  expect((await refusal(room.join('student', details))).code).toBe('already-staff');
  expect((await refusal(room.join('student', { studentNumber: 'n1' }))).code).toBe('member-conflict');
  expect((await refusal(change(room, await room.join(), { studentNumber: 'n1' }))).code).toBe(
    'member-conflict',
  );
});

test('members are listed by name, a page at a time', async () => {
  const room = await openClassroom(stack, {});
  for (const letter of 'CABA') await room.join('student', { name: `Sample ${letter}` });
  const names: string[] = [];
  let cursor: string | undefined;
  do {
    const query = { role: 'student', limit: 1, cursor } as const;
    const page = await room.instructor.call(endpoints.listMembers, {
      params: { course: room.course },
      query,
    });
    names.push(...page.items.map(({ name }) => name));
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  expect(names).toEqual(['Sample A', 'Sample A', 'Sample B', 'Sample C']);
});
