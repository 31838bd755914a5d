import { endpoints } from '@docgrade/contract';
import { openGradeRoom } from '../../grades/testing/grade-room.ts';
import { givePassword, linkFor, PASSWORD } from '../../people/browser.ts';
import { FERRY } from '../../support/classroom.ts';
import { fillLms } from './fill-lms.ts';
import type { Running } from './installation.ts';
import type { Receiver } from './receiver.ts';

/** Holds all that COPY's text format must escape, and its own end mark. */
const AWKWARD_CODE = `${FERRY.right}# zażółć 🐍\ttab \\N\nmark = r'''\n\\.\n'''\n`;

/** What is true of a sample installation. Each fixture has them in a file, so they can only be added to. */
export type Facts = Awaited<ReturnType<typeof fillInstallation>>;

/** Uses the product until every lasting table has a row, and leaves one upload queued and no worker running. */
export async function fillInstallation(running: Running, receiver: Receiver) {
  await running.startWorker();
  const room = await openGradeRoom(running);
  const { course, instructor, student } = room;
  const webhook = await instructor.call(endpoints.createWebhook, {
    params: { course },
    body: { url: receiver.url },
  });
  const [excused, waiting] = [await room.join('student', { section: 'Friday' }), await room.join()];
  await room.setPolicy({ dueAt: '2999-01-01T00:00' });
  await room.extend({ section: 'Friday', chapter: room.chapter, extraDays: 2, reason: 'A sample reason' });
  await room.override(excused, { points: 1 / 3, comment: 'A sample comment' });
  await room.submit(student, FERRY.wrong);
  const graded = await room.submit(student, AWKWARD_CODE);
  await room.forbid('slice', 'while');
  await room.regrade({ preview: false });
  await instructor.call(endpoints.renewJoinCode, { params: { course } });
  await givePassword(running, student);
  await linkFor(running.admin, excused);
  const lms = await fillLms(running, room);
  const { rows } = await room.gradebook();
  await running.stopWorker();
  const queued = await room.submit(waiting, FERRY.right, { wait: 0 });

  return {
    course,
    exercise: FERRY.slug,
    instructorToken: instructor.token,
    student: {
      token: student.token,
      email: rows.find(({ userId }) => userId === student.userId).email,
      password: PASSWORD,
    },
    graded: { id: graded.id, code: AWKWARD_CODE },
    queued: queued.id,
    lms,
    scores: {
      [student.userId]: 1,
      [excused.userId]: rows.find(({ userId }) => userId === excused.userId).total,
      [waiting.userId]: 1,
    },
    webhook: { id: webhook.id, secret: webhook.secret },
  };
}
