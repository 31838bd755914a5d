import { setTimeout as sleep } from 'node:timers/promises';
import { endpoints } from '@docgrade/contract';
import { openClassroom } from '../support/classroom.ts';
import { seedCourse } from '../support/seed-course.ts';
import type { Baseline } from './baseline.ts';
import { inLanes, ms, report, spread, timed } from './figures.ts';
import type { Launcher, Served } from './served.ts';

/** A class of 100 at an exercise with rules and a reference, so that every pass is also probed for hard-coding. */
async function openClass(served: Served) {
  const { course, join } = await openClassroom(served);
  const students = [];
  while (students.length < 100) students.push(await join());
  let turn = 0;
  return { course, students, upload: () => served.upload(course, students[turn++ % students.length], 120) };
}

async function onePerSecond(count: number, upload: () => Promise<void>) {
  const times = [];
  while (times.length < count) times.push((await Promise.all([timed(upload), sleep(1000)]))[0]);
  return spread(times);
}

export async function measureLatency(served: Served, launcher: Launcher, baseline: Baseline): Promise<void> {
  const { upload } = await openClass(served);
  await inLanes(30, 4, upload);
  await sleep(3000);
  const { median, p95 } = await onePerSecond(40, upload);
  const [medianRatio, p95Ratio] = [baseline.median / median, baseline.p95 / p95];
  report(
    `Upload to verdict, ${launcher}, median`,
    `${ms(median)}, 1/${medianRatio.toFixed(1)} of the baseline`,
    { text: '1/10', met: medianRatio >= 10 },
  );
  report(`Upload to verdict, ${launcher}, p95`, `${ms(p95)}, 1/${p95Ratio.toFixed(1)} of the baseline`, {
    text: '1/5',
    met: p95Ratio >= 5,
  });
}

export async function measureThroughput(
  served: Served,
  launcher: Launcher,
  baseline: Baseline,
): Promise<void> {
  const { count, target } = { docker: { count: 200, target: 1.7 }, bubblewrap: { count: 800, target: 6 } }[
    launcher
  ];
  const { upload } = await openClass(served);
  // This also uses up the sandboxes that were waiting, which a sustained rate cannot count on.
  await inLanes(count / 5, 12, upload);
  const { rate } = await inLanes(count, 12, upload);
  const ratio = rate / baseline.rate;
  report(`Sustained, ${launcher}`, `${rate.toFixed(2)}/s, ${ratio.toFixed(2)} times the baseline`, {
    text: `${target} times`,
    met: ratio >= target,
  });
}

export async function measureBurst(served: Served): Promise<void> {
  const { course, students } = await openClass(served);
  const start = performance.now();
  const { times } = await inLanes(1000, 100, (lane) => served.upload(course, students[lane], 0));
  while ((await served.sql('SELECT FROM "Job" LIMIT 1')).length > 0 && performance.now() - start < 900_000)
    await sleep(500);
  const seconds = (performance.now() - start) / 1000;
  const [{ once }] = await served.sql(
    `SELECT count(*)::int AS once FROM "Submission" s WHERE "userId" = ANY($1) AND status = 'graded'
       AND (SELECT count(*) FROM "Result" WHERE "submissionId" = s.id) = 1`,
    [students.map(({ userId }) => userId)],
  );
  const { median, p95 } = spread(times);
  report('1,000 uploads from 100 clients', `all accepted, median ${ms(median)}, p95 ${ms(p95)}`, {
    text: 'p95 under 500 ms',
    met: p95 < 500,
  });
  report('Of those, graded exactly once', `${once}, in ${seconds.toFixed(0)} s`, {
    text: 'all',
    met: once === 1000,
  });
}

export async function measureRegrade(served: Served): Promise<void> {
  const { course, instructor } = await seedCourse(served, { students: 100, exercises: 10, attempts: 5 });
  // Without a new version, every result would be reused and nothing run.
  for (let number = 1; number <= 10; number++) {
    const params = { course, slug: `exercise-${number}` };
    await instructor.call(endpoints.setRules, {
      params,
      body: { rules: [{ kind: 'forbid', rule: 'while' }] },
    });
  }
  const { upload } = await openClass(served);
  const { id } = await instructor.call(endpoints.startRegrade, {
    params: { course },
    body: { chapter: 'week-1' },
  });
  const { median, max } = await onePerSecond(20, upload);
  const params = { course, regradeId: id };
  const { status, progress } = await instructor.call(endpoints.getRegrade, { params });
  if (status !== 'running') throw new Error('The regrade ended before the live uploads did.');
  await instructor.call(endpoints.discardRegrade, { params });
  report(
    `Live upload during a regrade of ${progress.total}`,
    `median ${ms(median)}, slowest ${ms(max)}, ${progress.done} regraded meanwhile`,
    { text: '2 s', met: max < 2000 },
  );
}

export async function measureMemory(served: Served): Promise<void> {
  const { upload } = await openClass(served);
  await sleep(10_000);
  const idle = served.megabytes();
  report('Memory, idle', `${idle.toFixed(0)} MB`, { text: 'under 300 MB', met: idle < 300 });
  const sizes = [];
  while (sizes.length < 10) {
    await inLanes(1000, 12, upload);
    sizes.push(served.megabytes());
  }
  const growth = Math.max(...sizes.slice(5)) / Math.max(...sizes.slice(0, 5));
  report('Memory after each 1,000 submissions', `${sizes.map((size) => size.toFixed(0)).join(', ')} MB`, {
    text: 'the second half within 5% of the first',
    met: growth < 1.05,
  });
}
