import { seedCourse } from '../support/seed-course.ts';
import { inLanes, ms, report, spread } from './figures.ts';
import type { Served } from './served.ts';

async function measureRoute(served: Served, path: string, token: string) {
  const before = served.megabytes();
  let peak = before;
  const watch = setInterval(() => {
    peak = Math.max(peak, served.megabytes());
  }, 20);
  const { times } = await inLanes(7, 1, async () => {
    const { statusCode, body } = await served.http.request({
      method: 'GET',
      path,
      headers: { authorization: `Bearer ${token}` },
    });
    await body.arrayBuffer();
    if (statusCode !== 200) throw new Error(`${path} answered ${statusCode}.`);
  }).finally(() => clearInterval(watch));
  const { median } = spread(times);
  return {
    median,
    text: `median ${ms(median)}, memory from ${before.toFixed(0)} to at most ${peak.toFixed(0)} MB`,
  };
}

async function measureCourse(served: Served, students: number) {
  const { course, instructor } = await seedCourse(served, { students, exercises: 100, attempts: 3 });
  const path = `/api/v1/courses/${course}/gradebook`;
  report(
    `CSV export, ${students} students`,
    (await measureRoute(served, `${path}.csv`, instructor.token)).text,
  );
  return measureRoute(served, path, instructor.token);
}

export async function measureGradebook(served: Served): Promise<void> {
  const small = await measureCourse(served, 500);
  report('Gradebook, 500 students, 150,000 submissions', small.text, {
    text: 'under 300 ms',
    met: small.median < 300,
  });
  const large = await measureCourse(served, 5000);
  const ratio = large.median / small.median;
  report(
    'Gradebook, 5,000 students, 1,500,000 submissions',
    `${large.text}, ${ratio.toFixed(1)} times as long`,
    { text: 'at most 10 times', met: ratio <= 10 },
  );
}
