import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FERRY } from '../support/classroom.ts';
import { backends, canRun } from './testing/form.ts';
import { type Installation, startInstallation } from './testing/installation.ts';
import { expectRecovery, untilRunning } from './testing/invariants.ts';
import { slowly, startTraffic } from './testing/traffic.ts';

describe.runIf(canRun).each(backends('postgres'))('with the queue in %s', (backend) => {
  let site: Installation;
  beforeAll(async () => {
    site = await startInstallation({ backend, env: { DOCGRADE_CONCURRENCY: '6' } });
  });
  afterAll(() => site?.close());

  test('the uploads of a worker that is killed in mid-run are graded by the next, once', async () => {
    const traffic = await startTraffic(site);
    await untilRunning(site, await traffic.send(slowly(FERRY.right, 2), 'passed'));

    await site.worker().end('SIGKILL');
    await site.start('worker');

    await expectRecovery(site, traffic);
    expect(site.worker().log()).toContainEqual(expect.objectContaining({ msg: 'a job lost its worker' }));
  });

  test('an upload that kills every worker ends as an error, and takes no other along', async () => {
    const traffic = await startTraffic(site);
    // Slow enough to be running beside the killer each time, were they not kept apart.
    const bystander = await traffic.send(slowly(FERRY.right, 4), 'passed');
    const killer = await traffic.send(slowly(FERRY.right, 50), 'error');
    await untilRunning(site, bystander, killer);

    for (let death = 1; death <= 3; death++) {
      await untilRunning(site, killer);
      await site.worker().end('SIGKILL');
      // The test above waits a lease out. This spares three more such waits.
      await site.sql('UPDATE "Job" SET "leasedUntil" = now() WHERE "leasedUntil" IS NOT NULL');
      await site.start('worker');
    }

    await expectRecovery(site, traffic);
    const ended = await site.admin().call(endpoints.getSubmission, { params: { id: killer } });
    expect(ended).toMatchObject({ status: 'error', attempt: null, result: null });
  });
});
