import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { FERRY } from '../support/classroom.ts';
import { backends, canRun } from './testing/form.ts';
import { type Installation, startInstallation } from './testing/installation.ts';
import { expectRecovery } from './testing/invariants.ts';
import { type Rule, startProxy } from './testing/proxy.ts';
import { startTraffic, type Traffic } from './testing/traffic.ts';

describe.runIf(canRun).each(backends('postgres', 'redis'))('with the queue in %s', (backend) => {
  let site: Installation;
  let database: Awaited<ReturnType<typeof startProxy>>;
  let queue: typeof database;
  const startProxiedApi = () =>
    site.start('api', { DATABASE_URL: database.url, REDIS_URL: site.redis ? queue.url : undefined });

  beforeAll(async () => {
    site = await startInstallation({ backend });
    database = await startProxy(site.env.DATABASE_URL);
    queue = site.redis ? await startProxy(site.redis.url) : database;
    await site.api().end('SIGTERM');
    await startProxiedApi();
  });
  afterEach(() => database.apply(null));
  afterAll(async () => {
    await site?.close();
    await Promise.all([database?.close(), queue?.close()]);
  });

  async function expectAcknowledged(traffic: Traffic, code: string, wait = 0): Promise<void> {
    const response = await traffic.post(site.api().url, code, wait);
    const { id } = (await response.json()) as { id: string };
    expect([201, 202]).toContain(response.status);
    traffic.acknowledged.push({ id, userId: traffic.guest.userId, verdict: 'passed' });
  }

  test('an upload is graded although its API was killed between the commit and the enqueue', async () => {
    const traffic = await startTraffic(site);
    let lost = 0;
    queue.apply((chunk, first) => {
      const isQueue = backend === 'redis' || first.includes('docgrade queue');
      // A new connection may open, so that what is lost is the message itself.
      if (!isQueue || !/[\da-f]{12}-0/.test(chunk)) return 'pass';
      lost += 1;
      return backend === 'redis' ? 'swallow' : 'cut';
    });

    await expect.poll(() => lost).toBeGreaterThan(0);
    await expectAcknowledged(traffic, FERRY.right);
    await site.api().end('SIGKILL');
    queue.apply(null);
    await startProxiedApi();

    await expectRecovery(site, traffic, ['no connection']);
  });

  test('a committed upload is acknowledged although the answer to the commit, or the read after it, is lost', async () => {
    const traffic = await startTraffic(site);
    let cuts = 0;
    const cutting =
      (words: string, action: ReturnType<Rule>): Rule =>
      (chunk) =>
        chunk.includes(words) && ++cuts ? action : 'pass';

    for (const rule of [cutting('COMMIT', 'cut-answer'), cutting('queuePosition', 'cut')]) {
      cuts = 0;
      database.apply(rule);
      await expectAcknowledged(traffic, FERRY.right, 10);
      expect(cuts).toBeGreaterThan(0);
    }
    database.apply(null);

    await expectRecovery(site, traffic);
  });
});
