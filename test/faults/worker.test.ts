import { endpoints } from '@docgrade/contract';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { backends, canRun, PATIENTLY } from './testing/form.ts';
import { type Installation, startInstallation } from './testing/installation.ts';
import { expectRecovery } from './testing/invariants.ts';
import { startTraffic } from './testing/traffic.ts';

describe.runIf(canRun).each(backends('postgres'))('with the queue in %s', (backend) => {
  let site: Installation;
  beforeAll(async () => {
    site = await startInstallation({ backend, env: { DOCGRADE_CONCURRENCY: '6' } });
  });
  afterAll(() => site?.close());

  test('the uploads of a worker that is killed in mid-run are graded by the next, once', async () => {
    const traffic = await startTraffic(site);
    const held = await traffic.hold();

    await site.worker().end('SIGKILL');
    held.release();
    await site.start('worker');

    await expectRecovery(site, traffic);
    expect(site.worker().log()).toContainEqual(expect.objectContaining({ msg: 'a job lost its worker' }));
  });

  test('an upload that kills every worker ends as an error, and takes no other along', async () => {
    const traffic = await startTraffic(site);
    const bystander = await traffic.hold();
    const killer = await traffic.hold('error');
    const inHand = async () =>
      (await site.sql('SELECT id FROM "Job" WHERE "leasedUntil" > now()')).map(({ id }) => id);
    async function killWorker(): Promise<void> {
      await site.worker().end('SIGKILL');
      await expect.poll(() => killer.isRunning() || bystander.isRunning(), PATIENTLY).toBe(false);
      await site.expireLeases();
      await site.start('worker');
    }
    /** Either may be tried first. The bystander ends only while it is alone, so beside the killer it would die again. */
    async function isKillersTurn(): Promise<boolean> {
      if (bystander.isRunning() && !(await inHand()).includes(killer.id)) bystander.letRunGo();
      return killer.isRunning();
    }

    expect(await inHand()).toEqual(expect.arrayContaining([bystander.id, killer.id]));
    await killWorker();
    for (let retry = 1; retry <= 2; retry++) {
      await expect.poll(isKillersTurn, PATIENTLY).toBe(true);
      expect(await inHand()).toEqual([killer.id]);
      await killWorker();
    }
    bystander.release();

    await expectRecovery(site, traffic);
    const ended = await site.admin().call(endpoints.getSubmission, { params: { id: killer.id } });
    expect(ended).toMatchObject({ status: 'error', attempt: null, result: null });
  });
});
