import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PYTHON_IMAGE } from '../../scripts/machine/base-images.ts';
import { canStartDockerEngine, startDockerEngine } from '../../scripts/machine/docker-engine.ts';
import { FERRY } from '../support/classroom.ts';
import { backends, PATIENTLY } from './testing/form.ts';
import { type Installation, startInstallation } from './testing/installation.ts';
import { expectRecovery } from './testing/invariants.ts';
import { startTraffic } from './testing/traffic.ts';

describe.runIf(canStartDockerEngine()).each(backends('postgres'))('with the queue in %s', (backend) => {
  let engine: Awaited<ReturnType<typeof startDockerEngine>>;
  let site: Installation;
  beforeAll(async () => {
    engine = await startDockerEngine();
    const env = { DOCGRADE_IMAGE: PYTHON_IMAGE.name, DOCGRADE_DOCKER_RUNTIME: undefined };
    site = await startInstallation({ backend, dockerHost: engine.host, env });
  });
  afterAll(async () => {
    await site?.close();
    await engine?.stop();
  });

  test('uploads wait while the engine is stopped, and none ends as an error', async () => {
    const traffic = await startTraffic(site);
    const held = await traffic.hold();

    await engine.halt();
    held.release();
    await expect.poll(site.unready, PATIENTLY).toEqual(['workers']);
    await traffic.send(FERRY.right, 'passed');
    // Of any job: while nothing can be graded, those at the head of the queue take all the turns.
    const tries = async () => (await site.sql('SELECT max(claims) AS most FROM "Job"'))[0].most;
    // More tries than it would be allowed, were they counted against it.
    await expect.poll(tries, PATIENTLY).toBeGreaterThan(4);
    await engine.restart();

    await expectRecovery(site, traffic);
  });

  test('uploads wait while the engine is frozen, and none is blamed for the time', async () => {
    const traffic = await startTraffic(site);
    const held = await traffic.hold();

    process.kill(engine.pid(), 'SIGSTOP');
    held.release();
    await expect.poll(site.unready, PATIENTLY).toEqual(['workers']);
    await traffic.send(FERRY.right, 'passed');
    process.kill(engine.pid(), 'SIGCONT');

    await expectRecovery(site, traffic);
  });

  test('a killed worker leaves no container behind', async () => {
    const traffic = await startTraffic(site);
    const held = await traffic.hold();

    await site.worker().end('SIGKILL');
    await expect.poll(held.isRunning, PATIENTLY).toBe(false);
    held.release();
    await site.expireLeases();
    await site.start('worker');

    await expectRecovery(site, traffic);
  });
});
