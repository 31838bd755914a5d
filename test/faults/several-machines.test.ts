import { once } from 'node:events';
import { connect } from 'node:net';
import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FERRY } from '../support/classroom.ts';
import type { ServiceProcess } from '../support/processes.ts';
import { backends, canRun, PATIENTLY } from './testing/form.ts';
import { heldUpload } from './testing/held-upload.ts';
import { type Installation, startInstallation } from './testing/installation.ts';
import { expectRecovery } from './testing/invariants.ts';
import { slowly, startTraffic } from './testing/traffic.ts';

const gradedBy = (worker: ServiceProcess): string[] =>
  worker
    .log()
    .filter(({ queue, outcome }) => queue === 'grade' && outcome === 'done')
    .map(({ submissionId }) => submissionId);

describe.runIf(canRun).each(backends('redis'))(
  'two APIs and two workers, with the queue in %s',
  (backend) => {
    let site: Installation;
    beforeAll(async () => {
      site = await startInstallation({ backend, each: 2 });
    });
    afterAll(() => site?.close());

    test('start together on an empty database, share the work, and show it in either API', async () => {
      expect(
        await site.sql('SELECT 1 FROM _prisma_migrations GROUP BY migration_name HAVING count(*) > 1'),
      ).toEqual([]);
      expect(await site.sql('SELECT 1 FROM "User"')).toHaveLength(1);
      const traffic = await startTraffic(site);
      await Promise.all(Array.from({ length: 10 }, () => traffic.send(slowly(FERRY.right, 1), 'passed')));
      await expectRecovery(site, traffic);

      const shares = site.running('worker').map(gradedBy);
      expect(shares.map((share) => share.length > 0)).toEqual([true, true]);
      expect(shares.flat().sort()).toEqual(traffic.acknowledged.map(({ id }) => id).sort());
      for (const { url } of site.running('api')) {
        async function verdictsByWorker(): Promise<number[]> {
          const headers = { authorization: `Bearer ${site.env.DOCGRADE_ADMIN_TOKEN}` };
          const text = await (await fetch(`${url}/metrics`, { headers })).text();
          const sums = new Map<string, number>();
          for (const [, id = '', count] of text.matchAll(
            /^docgrade_verdicts_total\{.*worker="(.+?)".*\} (\d+)$/gm,
          ))
            sums.set(id, (sums.get(id) ?? 0) + Number(count));
          return [...sums.values()].sort();
        }
        await expect.poll(verdictsByWorker, PATIENTLY).toEqual(shares.map((share) => share.length).sort());
      }
    });

    test('a worker that wakes after its lease has passed to another stores nothing', async () => {
      const [sleeper, other] = site.running('worker') as [ServiceProcess, ServiceProcess];
      expect(await other.end('SIGTERM')).toBe(0);
      const traffic = await startTraffic(site);
      const { id, release } = await traffic.hold();

      sleeper.signal('SIGSTOP');
      release();
      const heir = await site.start('worker');
      await expect.poll(() => gradedBy(heir), PATIENTLY).toContain(id);
      sleeper.signal('SIGCONT');

      await expect
        .poll(sleeper.log, PATIENTLY)
        .toContainEqual(
          expect.objectContaining({ jobId: id, outcome: expect.stringMatching(/lease_lost|outage/) }),
        );
      await expectRecovery(site, traffic);
    });

    test('on SIGTERM a worker finishes what it holds, and an API answers who waits', async () => {
      const traffic = await startTraffic(site);
      const api = site.running('api')[1] as ServiceProcess;
      const idle = connect(Number(new URL(api.url).port), '127.0.0.1').on('error', () => {});
      await once(idle, 'connect');
      const held = heldUpload();
      const waiting = traffic.post(api.url, held.code, 60);
      const own = () => site.sql('SELECT id FROM "Submission" WHERE "userId" = $1', [traffic.guest.userId]);
      await expect.poll(own, PATIENTLY).toHaveLength(1);
      const [{ id }] = await own();
      traffic.acknowledged.push({ id, userId: traffic.guest.userId, verdict: 'passed' });
      await held.untilRunning();

      const leaving = [api, ...site.running('worker')];
      const exits = Promise.all(leaving.map((process) => process.end('SIGTERM')));

      expect((await waiting).status).toBe(202);
      // A worker signs off as soon as it begins to stop.
      await expect.poll(site.unready, PATIENTLY).toEqual(['workers']);
      held.release();
      expect(await exits).toEqual([0, 0, 0]);
      expect(await site.admin().call(endpoints.getSubmission, { params: { id } })).toMatchObject({
        status: 'graded',
      });
      expect(await site.sql('SELECT id FROM "Job" WHERE "leasedUntil" IS NOT NULL OR failures > 0')).toEqual(
        [],
      );
      expect(await site.countSandboxes()).toBe(0);
      expect(await site.unready()).toEqual(['workers']);
      await site.start('worker');
      await expectRecovery(site, traffic, ['no connection']);
    });

    test('a worker that cannot drain in time ends by force, and its upload is graded by the next', async () => {
      await site.worker().end('SIGTERM');
      const hasty = await site.start('worker', { DOCGRADE_SHUTDOWN_SECONDS: '1' });
      const traffic = await startTraffic(site);
      const held = await traffic.hold();

      expect(await hasty.end('SIGTERM')).toBe(1);
      held.release();
      await site.expireLeases();
      await site.start('worker');

      await expectRecovery(site, traffic);
    });
  },
);
