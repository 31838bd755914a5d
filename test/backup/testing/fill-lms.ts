import { setTimeout as sleep } from 'node:timers/promises';
import { endpoints } from '@docgrade/contract';
import { linkCourse, registerLms } from '../../lms/testing/school.ts';
import { type Classroom, FERRY } from '../../support/classroom.ts';
import type { Running } from './installation.ts';

/** The LMS is at `localhost`, which only the installation being filled may call. A restored one never dials it. */
export const WHILE_FILLING = { DOCGRADE_WEBHOOK_ALLOW: '127.0.0.1,localhost' };

/** Links the course to an LMS, lets a student in by a launch, and waits for their grade to get there. */
export async function fillLms(running: Running, { course, instructor }: Classroom) {
  const school = await registerLms(running, 'moodle', 'localhost');
  try {
    await linkCourse(running, school, course, instructor.userId);
    const link = school.lms.addLink({ custom: { exercise: FERRY.slug }, lineItem: { scoreMaximum: 100 } });
    const { visitor } = await school.launch(school.addUser(), { link });
    const call = await visitor.client();
    await call(endpoints.submit, { params: { course, slug: FERRY.slug }, body: { code: FERRY.right } });
    const [context] = (await instructor.call(endpoints.listLtiContexts, { params: { course } })).items;
    const students = () => instructor.call(endpoints.listLtiStudents, { params: { course } });
    // The fixture is made outside vitest, which has no polling there.
    const deadline = AbortSignal.timeout(90_000);
    while (link.column.grades.size === 0 || !(await students()).items.some(({ state }) => state === 'synced'))
      await sleep(200, null, { signal: deadline });
    return {
      contextId: context.id,
      studentId: (await visitor.me()).user.id,
      keySet: await (await fetch(`${running.url}/lti/jwks`)).json(),
    };
  } finally {
    await school.lms.close();
  }
}
