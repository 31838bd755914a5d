import { randomInt, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../../apps/cli/src/postgres/index.ts';
import { layoutOf } from '../../../apps/cli/src/postgres/layout.ts';
import { Closer } from '../../../apps/cli/src/service/closer.ts';
import { connectEngine } from '../../../packages/sandbox/src/docker/engine.ts';
import { testEnvironment } from '../../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { startRedis } from '../../../scripts/machine/redis.ts';
import { callerOf } from '../../support/caller.ts';
import { openClassroom } from '../../support/classroom.ts';
import { query } from '../../support/database.ts';
import { bundleCommand } from '../../support/process-bundle.ts';
import { EXPIRE_LEASES, type ServiceProcess, startProcess } from '../../support/processes.ts';
import type { Backend } from './form.ts';
import { listProcesses } from './process-table.ts';

type Environment = Record<string, string | undefined>;

interface Options {
  backend: Backend;
  /** How many APIs, and how many workers. All start at the same moment, on an empty database. */
  each?: number;
  /** The address of an engine that the test has started. Without one, sandboxes are bubblewrap's. */
  dockerHost?: string;
  /** Where the database's folder is made. */
  disk?: string;
  env?: Environment;
}

export type Installation = Awaited<ReturnType<typeof assemble>>;

async function assemble({ backend, each = 1, dockerHost, disk, env: more }: Options, closer: Closer) {
  const dataDir = await mkdtemp(join(disk ?? tmpdir(), 'docgrade-faults-'));
  closer.add({ close: () => rm(dataDir, { recursive: true, force: true }) });
  const bundle = await bundleCommand();
  closer.add({ close: bundle.remove });
  const postgres = await startEmbeddedPostgres({ dataDir, report() {} });
  closer.add({ close: postgres.stop });
  const redis = backend === 'redis' ? await startRedis() : null;
  closer.add({ close: async () => redis?.stop() });

  // This limit shows on the runners' command line, where it tells them from those of other tests.
  const maxSeconds = randomInt(100, 3500);
  const env = {
    ...testEnvironment(dockerHost ? 'docker' : 'bubblewrap'),
    DOCKER_HOST: dockerHost,
    PORT: '0',
    DATABASE_URL: postgres.url,
    REDIS_URL: redis?.url,
    DOCGRADE_DATA_DIR: dataDir,
    DOCGRADE_ADMIN_TOKEN: `admin-${randomUUID()}`,
    DOCGRADE_EXAMPLE_COURSE: 'false',
    DOCGRADE_CONCURRENCY: '4',
    DOCGRADE_LIMIT_TIME_SECONDS: '60',
    DOCGRADE_LIMIT_MAX_TIME_SECONDS: String(maxSeconds),
    ...more,
  };
  const started = { api: [] as ServiceProcess[], worker: [] as ServiceProcess[] };
  async function start(command: 'api' | 'worker', own: Environment = {}): Promise<ServiceProcess> {
    const process = await startProcess(bundle.main, command, { ...env, ...own });
    closer.add({ close: () => process.end('SIGKILL') });
    started[command].push(process);
    return process;
  }
  const running = (command: 'api' | 'worker') => started[command].filter((one) => one.isRunning());
  const api = () => running('api')[0] as ServiceProcess;
  const admin = () => callerOf(api().url, env.DOCGRADE_ADMIN_TOKEN, '');
  await Promise.all(Array.from({ length: each }, () => [start('api'), start('worker')]).flat());

  return {
    env,
    redis,
    start,
    running,
    api,
    admin,
    worker: () => running('worker')[0] as ServiceProcess,
    /** Every process that has run, dead or alive. */
    all: () => [...started.api, ...started.worker],
    openRoom: () => openClassroom({ url: api().url, admin: admin() }),
    sql: (text: string, values?: unknown[]) => query(postgres.url, text, values),
    expireLeases: () => query(postgres.url, EXPIRE_LEASES),
    postgresPid: () =>
      Number.parseInt(readFileSync(join(layoutOf(dataDir).cluster, 'postmaster.pid'), 'utf8'), 10),
    /** The names of the checks that `/readyz` fails. */
    async unready(): Promise<string[]> {
      const response = await fetch(`${api().url}/readyz`, { signal: AbortSignal.timeout(60_000) });
      const { checks } = (await response.json()) as { checks: { name: string; ok: boolean }[] };
      const failed = checks.filter(({ ok }) => !ok).map(({ name }) => name);
      if (response.status !== (failed.length > 0 ? 503 : 200))
        throw new Error('The status belies the checks.');
      return failed;
    },
    async countSandboxes(): Promise<number> {
      if (dockerHost) return (await connectEngine(dockerHost).listContainers({ all: true })).length;
      const marked = listProcesses().filter(({ command }) => command.includes(`\0cpu=${maxSeconds + 5}\0`));
      return marked.filter(({ parent }) => !marked.some(({ pid }) => pid === parent)).length;
    },
    close: () => closer.close(),
  };
}

/** APIs and workers as real processes, with a Postgres and a Redis that nothing else uses. */
export function startInstallation(options: Options): Promise<Installation> {
  const closer = new Closer();
  return assemble(options, closer).catch(async (error) => {
    await closer.close();
    throw error;
  });
}
