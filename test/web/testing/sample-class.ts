import { endpoints } from '@docgrade/contract';
import { callerOf } from '../../support/caller.ts';
import type { Stack } from '../../support/stack.ts';

export const COURSE = 'example';

const SCAN =
  'def first_repeat(rings):\n    seen = set()\n    for ring in rings:\n        if ring in seen:\n            return ring\n        seen.add(ring)\n    return None\n';
const COPIED = `def first_repeat(rings):
    counts = {}
    position = 0
    for ring in rings:
        counts[ring] = counts.get(ring, 0) + 1
        position = position + 1
        if counts[ring] > 1 and position > 0:
            answer = rings[position - 1]
            return answer
    if len(counts) == len(rings):
        return None
`;

/** For some exercises of the example course: a right answer, then wrong ones. */
const ANSWERS: Record<string, string[]> = {
  'last-item': ['result = BIRDS[-1]', 'result = BIRDS[2]', 'result = BIRDS[4]', 'result = BIRDS[-1:][0]'],
  'seat-finder': ['front = SEATS[0]\nguest = SEATS[-1][1]', 'front = SEATS[0]\nguest = SEATS[1][1]'],
  'every-other-day': ['result = DAYS[::2]', 'result = DAYS[1::2]'],
  'middle-item': [
    'def middle(items):\n    return items[len(items) // 2]',
    'def middle(items):\n    return items[1]',
  ],
  'tally-orders': [
    'def tally(orders):\n    return {item: orders.count(item) for item in orders}',
    'def tally(orders):\n    return {item: len(orders) for item in orders}',
  ],
};

/** Fills the example course with students at every stage, some overrides and an extension. */
export async function fillSampleClass({ url, admin }: Stack, size: number) {
  const params = { course: COURSE };
  async function enrol(index: number) {
    const body = {
      role: 'student',
      name: `Sample Student ${index + 1}`,
      email: `student${index + 1}@example.org`,
      studentNumber: `0${4100 + index}`,
      section: index % 2 ? 'Lab B' : 'Lab A',
    } as const;
    const { userId } = await admin.call(endpoints.addMember, { params, body });
    const { token } = await admin.call(endpoints.createToken, {
      params: { userId },
      body: { name: 'My laptop' },
    });
    const student = callerOf(url, token, userId);
    const submit = (slug: string, code: string) =>
      student.call(endpoints.submit, { params: { ...params, slug }, query: { wait: 60 }, body: { code } });
    const plan = Object.entries(ANSWERS);
    for (const [step, [slug, [right = '', ...wrong]]] of plan.slice(0, 5 - (index % 4)).entries()) {
      const luck = (index * 3 + step * 5 + 1) % 7;
      const mistake = wrong[index % wrong.length] ?? '';
      for (let tries = luck === 0 ? 4 : Number(luck < 3); tries > 0; tries -= 1) await submit(slug, mistake);
      if (luck > 0) await submit(slug, right);
    }
    if (index < 3)
      await submit('first-repeat', [SCAN, COPIED, COPIED.replaceAll('counts', 'times')][index] ?? '');
    return student;
  }
  const students = await Promise.all(Array.from({ length: size }, (_, index) => enrol(index)));
  const userIds = students.map(({ userId }) => userId);
  const override = (index: number, slug: string, body: object) =>
    admin.call(endpoints.setOverride, { params: { ...params, slug, userId: userIds[index] ?? '' }, body });
  await override(1, 'rotate-queue', { points: 1, comment: 'Shown to me in the lab.' });
  await override(3, 'middle-item', { excused: true });
  const {
    items: [first],
  } = await admin.call(endpoints.listChapters, { params });
  const chapter = first?.slug ?? '';
  const dueAt = `${new Date(Date.now() + 6 * 86_400_000).toISOString().slice(0, 10)}T23:59`;
  await admin.call(endpoints.setChapterPolicy, {
    params: { ...params, chapter },
    body: { dueAt, latePercentPerDay: 10 },
  });
  await admin.call(endpoints.createExtension, {
    params,
    body: { userId: userIds[2], chapter, extraDays: 3, reason: 'Field trip' },
  });
  await admin.call(endpoints.renewJoinCode, { params });
  return { students, chapter };
}
