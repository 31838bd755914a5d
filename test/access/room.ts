import { randomUUID } from 'node:crypto';
import { endpoints } from '@docgrade/contract';
import { FERRY, openClassroom, sample } from '../support/classroom.ts';
import type { Stack } from '../support/stack.ts';

export const unique = (word: string) => `${word}-${randomUUID().slice(0, 8)}`;

/** A due time, so that there is something to extend. */
export const POLICY = { dueAt: '2999-01-01T00:00' };

export const DATA_FILE = 'stops.csv';

/** A chapter whose slugs no other course has, so that a slug from one course names nothing in another. */
export function newChapter() {
  const name = unique('ferry');
  const text = sample('cells.py')
    .replace('Ferry Last Stop', name)
    .replace('# %% Data', `# %% Data\nFILE = '${DATA_FILE}'`);
  return { [`${name}/ferry.py`]: text, [`${name}/${DATA_FILE}`]: 'Hel,55\n' };
}

export type Room = Awaited<ReturnType<typeof furnishRoom>>;

/** A course with somebody in each role, and with work handed in. */
export async function furnishRoom(stack: Stack) {
  const classroom = await openClassroom(stack, {});
  const { course, instructor, join } = classroom;
  async function addChapter() {
    const { exercises } = await classroom.importFiles(newChapter());
    return { chapter: exercises[0]?.chapter ?? '', slug: exercises[0]?.slug ?? '' };
  }
  const { chapter, slug } = await addChapter();
  await instructor.call(endpoints.setChapterPolicy, { params: { course, chapter }, body: POLICY });
  const [student, classmate, dropped, assistant] = [
    await join(),
    await join(),
    await join(),
    await join('assistant'),
  ];
  const submission = await classroom.submit(student, FERRY.right, { slug });
  const droppedSubmission = await classroom.submit(dropped, FERRY.right, { slug });
  await instructor.call(endpoints.dropMember, { params: { course, userId: dropped.userId } });
  return {
    stack,
    params: { course, chapter, slug, userId: student.userId },
    people: { student, classmate, dropped, assistant, instructor },
    instructor,
    submission,
    droppedSubmission,
    join,
    addChapter,
  };
}
