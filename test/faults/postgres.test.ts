import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FERRY } from '../support/classroom.ts';
import { backends, canRun, PATIENTLY } from './testing/form.ts';
import { type Installation, startInstallation } from './testing/installation.ts';
import { expectRecovery } from './testing/invariants.ts';
import { signalFamily } from './testing/process-table.ts';
import { startTraffic } from './testing/traffic.ts';

describe.runIf(canRun).each(backends('postgres'))('with the queue in %s', (backend) => {
  let site: Installation;
  beforeAll(async () => {
    site = await startInstallation({ backend });
  });
  afterAll(() => site?.close());

  const startedAt = () =>
    site.sql('SELECT pg_postmaster_start_time()::text AS at').then(
      ([{ at }]) => at as string,
      () => '',
    );

  test.each([
    ['restarted', 'SIGINT'],
    ['killed', 'SIGKILL'],
  ] as const)('nothing is lost when Postgres is %s', async (_, signal) => {
    const traffic = await startTraffic(site);
    const before = await startedAt();
    const held = await traffic.hold();

    // Its supervisor starts it again.
    process.kill(site.postgresPid(), signal);
    held.release();
    await expect.poll(startedAt, PATIENTLY).not.toBeOneOf([before, '']);

    await expectRecovery(site, traffic, [503]);
  });

  test('a frozen Postgres gives 503, holds up no readiness check or shutdown, and floods no log', async () => {
    const traffic = await startTraffic(site);
    const staying = [site.api(), site.worker()];
    const leaving = await Promise.all([site.start('api'), site.start('worker')]);
    const held = await traffic.hold();
    const known = staying.map(({ lines }) => lines.length);
    const pid = site.postgresPid();

    signalFamily(pid, 'SIGSTOP');
    held.release();
    try {
      const [refused, unready, ...exits] = await Promise.all([
        traffic.post(site.api().url, FERRY.right),
        site.unready(),
        ...leaving.map((process) => process.end('SIGTERM')),
      ]);
      expect(await refused.json()).toMatchObject({ status: 503, code: 'database-unavailable' });
      expect(unready).toContain('database');
      expect(exits).toEqual([0, 0]);
      const countRefusals = () => traffic.answers.filter((answer) => answer === 503).length;
      await expect.poll(countRefusals, PATIENTLY).toBeGreaterThan(30);
    } finally {
      signalFamily(pid, 'SIGCONT');
    }

    const noise = staying
      .flatMap((process, index) => process.log().slice(known[index]))
      .filter(({ msg }) => msg !== 'request' && msg !== 'job');
    expect(noise.length).toBeGreaterThan(0);
    expect(noise.length).toBeLessThan(25);
    await expectRecovery(site, traffic, [503, 'no connection']);
  });
});
