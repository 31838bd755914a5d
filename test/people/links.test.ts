import { endpoints, type MemberChange } from '@docgrade/contract';
import { describe, expect, test } from 'vitest';
import { type Caller, refusal } from '../support/caller.ts';
import { type Classroom, openClassroom } from '../support/classroom.ts';
import type { Stack } from '../support/stack.ts';
import { DAY, fromNow, withApi } from './api-stack.ts';
import { givePassword, linkFor, openBrowser, tokenOf } from './browser.ts';

let stack: Stack;
withApi((started) => {
  stack = started;
});

const inspect = (link: { url: string }) =>
  openBrowser(stack.url).call(endpoints.inspectAccountLink, { body: { token: tokenOf(link) } });

function change({ course }: Classroom, { userId }: Caller, body: MemberChange) {
  return stack.admin.call(endpoints.updateMember, { params: { course, userId }, body });
}

async function enrol({ course, instructor }: Classroom, person: Caller) {
  const { email, login, name } = (await person.call(endpoints.getMe)).user;
  const body = { name, email: email ?? undefined, login: login ?? undefined, role: 'student' as const };
  await instructor.call(endpoints.addMember, { params: { course }, body });
}

test('an invitation sets a password once, even when it is opened twice at once', async () => {
  const room = await openClassroom(stack, {});
  const student = await room.join('student', { email: undefined, login: 's001' });
  const link = await linkFor(room.instructor, student);
  expect(await inspect(link)).toMatchObject({
    kind: 'invitation',
    user: { login: 's001', hasPassword: false },
  });
  const tries = await Promise.all(
    [1, 2].map(() => openBrowser(stack.url).redeem(link, { name: 'Another Name' })),
  );
  expect(tries.map(({ status }) => status).sort()).toEqual([200, 410]);
  expect((await openBrowser(stack.url).signIn('s001')).answer.user.name).toBe('Sample student 2');
});

test('a reset ends the sessions and revokes the tokens', async () => {
  const room = await openClassroom(stack, {});
  const student = await room.join();
  const earlier = await givePassword(stack, student);
  const link = await linkFor(room.instructor, student);
  expect(link.kind).toBe('reset');
  expect((await openBrowser(stack.url).redeem(link, { password: 'a newer password' })).status).toBe(200);
  for (const old of [earlier, student]) expect((await refusal(old.call(endpoints.getMe))).status).toBe(401);
});

test('a link expires, and a new one calls back the one before', async () => {
  const room = await openClassroom(stack, {});
  const student = await room.join();
  const [first, second] = [await linkFor(room.instructor, student), await linkFor(room.instructor, student)];
  expect((await refusal(inspect(first))).code).toBe('link-gone');
  expect((await inspect(second)).kind).toBe('invitation');
  stack.setTime(fromNow(14 * DAY + 1));
  expect((await openBrowser(stack.url).redeem(second)).status).toBe(410);
});

describe('an instructor gets no link for', () => {
  const cases: Record<string, (room: Classroom, elsewhere: Classroom) => Promise<Caller>> = {
    'an admin': async () => stack.admin,
    "another course's instructor": async (_, elsewhere) => elsewhere.instructor,
    "another course's student": (_, elsewhere) => elsewhere.join(),
    'somebody dropped from another course': async (_, elsewhere) => {
      const student = await elsewhere.join();
      await change(elsewhere, student, { dropped: true });
      return student;
    },
    'a fellow instructor with a password, even by demoting them': async (room) => {
      const fellow = await room.join('instructor');
      await givePassword(stack, fellow);
      expect((await refusal(linkFor(room.instructor, fellow))).code).toBe('ask-an-admin');
      await change(room, fellow, { role: 'student' });
      return fellow;
    },
  };
  test.each(Object.entries(cases))('%s', async (_, prepare) => {
    const room = await openClassroom(stack, {});
    const person = await prepare(room, await openClassroom(stack, {}));
    await enrol(room, person);
    expect(await refusal(linkFor(room.instructor, person))).toMatchObject({
      status: 403,
      code: 'ask-an-admin',
    });
    const { invited } = await room.instructor.call(endpoints.inviteMembers, {
      params: { course: room.course },
    });
    expect(invited.map(({ userId }) => userId)).toEqual([room.instructor.userId]);
  });
});

describe('a link stops working once', () => {
  const cases: Record<string, (room: Classroom, student: Caller) => Promise<unknown>> = {
    'its account is in another course': async (_, student) => enrol(await openClassroom(stack, {}), student),
    'its account is an admin': (_, { userId }) =>
      stack.admin.call(endpoints.updateUser, { params: { userId }, body: { isAdmin: true } }),
    'its maker no longer teaches': (room) => change(room, room.instructor, { role: 'assistant' }),
  };
  test.each(Object.entries(cases))('%s', async (_, happen) => {
    const room = await openClassroom(stack, {});
    const student = await room.join();
    const link = await linkFor(room.instructor, student);
    await happen(room, student);
    expect((await openBrowser(stack.url).redeem(link)).answer).toMatchObject({
      status: 410,
      code: 'link-withdrawn',
    });
  });
});

test('inviting a class covers those without a password, says who is left out, and can be repeated', async () => {
  const room = await openClassroom(stack, {});
  const [fresh, settled, dropped, shared] = [
    await room.join(),
    await room.join(),
    await room.join(),
    await room.join(),
  ];
  await givePassword(stack, settled);
  await change(room, dropped, { dropped: true });
  await enrol(await openClassroom(stack, {}), shared);
  const invite = () => room.instructor.call(endpoints.inviteMembers, { params: { course: room.course } });
  const { invited, skipped } = await invite();
  expect(invited.map(({ userId }) => userId)).toEqual([room.instructor.userId, fresh.userId]);
  expect(skipped).toMatchObject([
    { userId: shared.userId, reason: expect.stringContaining('only an admin') },
  ]);
  await invite();
  for (const link of invited) expect((await inspect(link)).user.id).toBe(link.userId);
});
