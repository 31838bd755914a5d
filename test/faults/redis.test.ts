import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { Daemon } from '../../scripts/machine/daemon.ts';
import { FERRY } from '../support/classroom.ts';
import { backends, canRun, PATIENTLY } from './testing/form.ts';
import { type Installation, startInstallation } from './testing/installation.ts';
import { expectRecovery } from './testing/invariants.ts';
import { startTraffic } from './testing/traffic.ts';

const ROUNDS = backends('redis').filter((backend) => backend === 'redis');

describe.runIf(canRun && ROUNDS.length > 0).each(ROUNDS)('with the queue in %s', (backend) => {
  let site: Installation;
  let redis: Daemon & { url: string };
  beforeAll(async () => {
    site = await startInstallation({ backend });
    redis = site.redis as typeof redis;
  });
  afterAll(() => site?.close());

  test('emptying Redis under a backlog loses nothing', async () => {
    const traffic = await startTraffic(site);
    await Promise.all(Array.from({ length: 20 }, () => traffic.send(FERRY.right, 'passed')));

    const client = new Redis(redis.url);
    await client.flushall().finally(() => client.disconnect());

    await expectRecovery(site, traffic);
  });

  test('uploads are taken while Redis is down, and graded when it is back, empty', async () => {
    const traffic = await startTraffic(site);

    await redis.halt('SIGKILL');
    await expect.poll(site.unready, PATIENTLY).toEqual(['queue', 'workers']);
    await traffic.send(FERRY.right, 'passed');
    await redis.restart();

    await expectRecovery(site, traffic);
  });

  test('a frozen Redis holds up no upload, no readiness check and no shutdown', async () => {
    const traffic = await startTraffic(site);
    const leaving = await Promise.all([site.start('api'), site.start('worker')]);

    process.kill(redis.pid(), 'SIGSTOP');
    await traffic.send(FERRY.right, 'passed');
    await expect.poll(site.unready, PATIENTLY).toContain('queue');
    const codes = await Promise.all(leaving.map((process) => process.end('SIGTERM')));
    expect(codes, leaving.flatMap(({ lines }) => lines.slice(-5)).join('\n')).toEqual([0, 0]);
    process.kill(redis.pid(), 'SIGCONT');

    await expectRecovery(site, traffic, ['no connection']);
  });
});
