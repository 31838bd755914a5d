import { endpoints } from '@docgrade/contract';
import { filesOf } from '../../support/classroom.ts';
import { unique } from '../room.ts';
import { admins, instructors, members, row, signedIn, staff } from '../table.ts';

export const memberRows = [
  row(endpoints.listCourses, signedIn(200)),
  row(endpoints.createCourse, admins(201), () => ({
    body: { slug: unique('course'), title: 'Sample course' },
  })),
  row(endpoints.getCourse, members(200)),
  row(endpoints.updateCourse, instructors(200), () => ({ body: { title: 'Sample course' } })),
  row(endpoints.listMembers, staff(200)),
  row(endpoints.addMember, instructors(201), () => ({
    body: { name: 'Sample Student', login: unique('added'), role: 'student' },
  })),
  row(endpoints.updateMember, instructors(200), () => ({ body: { section: 'A' } })),
  row(endpoints.dropMember, instructors(204), async ({ join }) => ({
    params: { userId: (await join()).userId },
  })),
  row(endpoints.listSections, staff(200)),
  row(endpoints.importRoster, instructors(200), () => ({
    files: filesOf({ 'roster.csv': `Login\n${unique('listed')}` }),
  })),
  row(endpoints.inviteMembers, instructors(201)),
  row(endpoints.getJoinCode, staff(200)),
  row(endpoints.renewJoinCode, instructors(201)),
  row(endpoints.removeJoinCode, instructors(204)),
  // A third course, so that everybody keeps their role in the two that the table uses.
  row(endpoints.joinCourse, signedIn(200), async ({ stack: { admin } }) => {
    const { slug } = await admin.call(endpoints.createCourse, {
      body: { slug: unique('open'), title: 'Open course' },
    });
    return { body: { code: (await admin.call(endpoints.renewJoinCode, { params: { course: slug } })).code } };
  }),
];
