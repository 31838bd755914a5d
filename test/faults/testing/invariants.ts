import { endpoints } from '@docgrade/contract';
import { expect } from 'vitest';
import { FERRY } from '../../support/classroom.ts';
import { PATIENTLY } from './form.ts';
import type { Installation } from './installation.ts';
import type { Traffic } from './traffic.ts';

async function expectOneResultEach(site: Installation, { room, acknowledged }: Traffic): Promise<void> {
  const stored = await site.sql(
    `SELECT s.id, s.status::text, array_remove(array_agg(r.verdict), NULL) AS verdicts
     FROM "Submission" s JOIN "Exercise" e ON e.id = s."exerciseId" JOIN "Course" c ON c.id = e."courseId"
     LEFT JOIN "Result" r ON r."submissionId" = s.id WHERE c.slug = $1 GROUP BY s.id ORDER BY s.id`,
    [room.course],
  );
  const expected = acknowledged
    .map(({ id, verdict }) =>
      verdict === 'error'
        ? { id, status: 'error', verdicts: [] }
        : { id, status: 'graded', verdicts: [verdict] },
    )
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  expect(stored).toEqual(expected);
}

async function expectAttemptsAndScores(site: Installation, { room, acknowledged }: Traffic): Promise<void> {
  const counted = acknowledged.filter(({ verdict }) => verdict !== 'error');
  const { rows } = await site.admin().call(endpoints.getGradebook, { params: { course: room.course } });
  for (const userId of new Set(counted.map((sent) => sent.userId))) {
    const own = counted.filter((sent) => sent.userId === userId);
    const grades = await site.sql('SELECT attempts FROM "Grade" WHERE "userId" = $1', [userId]);
    expect(grades).toEqual([{ attempts: own.length }]);
    const points = rows.find((row) => row.userId === userId)?.scores[FERRY.slug];
    expect(points).toBe(own.some(({ verdict }) => verdict === 'passed') ? 1 : 0.5);
  }
}

/**
 * What must hold after every fault, with no help from outside.
 * @param tolerated The answers, besides an acknowledgement, that this fault excuses.
 */
export async function expectRecovery(
  site: Installation,
  traffic: Traffic,
  tolerated: Traffic['answers'] = [],
): Promise<void> {
  await traffic.flowing();
  await traffic.stop();
  await expect.poll(() => site.sql('SELECT id FROM "Job"'), PATIENTLY).toEqual([]);
  await expect.poll(site.unready, PATIENTLY).toEqual([]);
  expect(traffic.answers.filter((answer) => ![201, 202, ...tolerated].includes(answer))).toEqual([]);
  await expectOneResultEach(site, traffic);
  await expectAttemptsAndScores(site, traffic);
  // Each worker keeps one warm.
  await expect.poll(site.countSandboxes, PATIENTLY).toBe(site.running('worker').length);
  const lines = site.all().flatMap((process) => process.lines);
  expect(lines.filter((line) => !line.startsWith('{"level":'))).toEqual([]);
  for (const url of [site.env.DATABASE_URL, site.env.REDIS_URL ?? site.env.DATABASE_URL])
    expect(lines.filter((line) => line.includes(new URL(url).password))).toEqual([]);
}
