import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { endpoints, type ImportReport, type NewMember, type Role } from '@docgrade/contract';
import { type Caller, callerOf } from './caller.ts';
import type { Stack } from './stack.ts';

export function sample(name: string): string {
  return readFileSync(new URL(`../fixtures/samples/${name}`, import.meta.url), 'utf8');
}

export function filesOf(files: Record<string, string | Uint8Array>) {
  return Object.entries(files).map(([name, content]) => ({ name, content: new Blob([content]) }));
}

/** Uploads for `ferry-last-stop`, the exercise of the sample `cells.py`. */
export const FERRY = {
  slug: 'ferry-last-stop',
  right: 'result = STOPS[-1]\n',
  wrong: 'result = STOPS[0]\n',
  /** Prints the right value and fails the check of its type, which earns half the points. */
  half: 'class Stop(tuple): pass\nresult = Stop(STOPS[-1])\n',
  sliced: 'result = STOPS[-1:][0]\n',
};

export type Classroom = Awaited<ReturnType<typeof openClassroom>>;

/** A new course with an instructor and these files imported. */
export async function openClassroom(
  stack: Pick<Stack, 'url' | 'admin'>,
  files: Record<string, string | Uint8Array> = { 'cells.py': sample('cells.py') },
) {
  const course = `course-${randomUUID().slice(0, 8)}`;
  await stack.admin.call(endpoints.createCourse, { body: { slug: course, title: 'Sample course' } });
  let count = 0;

  async function join(role: Role = 'student', details: Partial<NewMember> = {}): Promise<Caller> {
    count += 1;
    const body = {
      role,
      name: `Sample ${role} ${count}`,
      email: `${role}${count}.${course}@example.org`,
      ...details,
    };
    const { userId } = await stack.admin.call(endpoints.addMember, { params: { course }, body });
    const { token } = await stack.admin.call(endpoints.createToken, {
      params: { userId },
      body: { name: 'test' },
    });
    return callerOf(stack.url, token, userId);
  }
  const instructor = await join('instructor');
  const importFiles = async (files: Record<string, string | Uint8Array>, query = {}) =>
    (await instructor.call(endpoints.importChapters, {
      params: { course },
      query,
      files: filesOf(files),
    })) as ImportReport;
  const report = Object.keys(files).length > 0 ? await importFiles(files) : null;

  return {
    course,
    /** The slug of the first chapter. */
    chapter: report?.chapters[0]?.slug ?? '',
    instructor,
    join,
    importFiles,
    submit: (who: Caller, code: string, { slug = FERRY.slug, wait = 60 } = {}) =>
      who.call(endpoints.submit, { params: { course, slug }, query: { wait }, body: { code } }),
  };
}
