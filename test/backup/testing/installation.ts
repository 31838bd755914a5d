import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { startService } from '../../../apps/cli/src/service/start-service.ts';
import { testEnvironment } from '../../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { openTerminal } from '../../cli/terminal.ts';
import { callerOf } from '../../support/caller.ts';
import { createDatabase, query } from '../../support/database.ts';
import { services } from '../../support/services.ts';

export type Installation = ReturnType<typeof openInstallation>;
export type Running = Awaited<ReturnType<Installation['start']>>;

/** Settings that the service and the built command share. Without `DATABASE_URL` the database is embedded. */
export function openInstallation(parent: string, more: Record<string, string> = {}) {
  const dataDir = join(parent, `data-${randomUUID()}`);
  const env = {
    ...testEnvironment('bubblewrap'),
    PATH: process.env.PATH,
    PORT: '0',
    DOCGRADE_DATA_DIR: dataDir,
    DOCGRADE_ADMIN_TOKEN: `sample-admin-${randomUUID()}`,
    DOCGRADE_EXAMPLE_COURSE: 'false',
    DOCGRADE_LOG_LEVEL: 'error',
    DOCGRADE_POOL_SIZE: '1',
    DOCGRADE_WEBHOOK_ALLOW: '127.0.0.1',
    ...more,
  };
  const { run } = openTerminal(parent, env);
  const start = (parts: { api: boolean; worker: boolean }) =>
    startService({ env, parts, report() {}, signal: new AbortController().signal });

  return {
    dataDir,
    run,
    /** Runs a command that must succeed, with `--json`. */
    async json(...args: string[]) {
      const { code, stdout, stderr } = await run([...args, '--json']);
      if (code !== 0) throw new Error(stderr);
      return JSON.parse(stdout);
    },
    /** Starts the API alone, so that uploads stay queued until `startWorker`. */
    async start() {
      const service = await start({ api: true, worker: false });
      const { url, operator } = service.api;
      let worker = null;
      async function stopWorker() {
        await worker?.close();
        worker = null;
      }
      return {
        url,
        admin: callerOf(url, env.DOCGRADE_ADMIN_TOKEN, operator.admin.userId),
        sql: async (text: string, values?: unknown[]) => (await service.store.pool.query(text, values)).rows,
        async startWorker() {
          worker = await start({ api: false, worker: true });
        },
        stopWorker,
        close: () => stopWorker().finally(service.close),
      };
    },
  };
}

/** An empty database whose owner is no superuser and has unusual defaults, as a hosted one may. */
export async function createHostedDatabase() {
  const database = await createDatabase();
  const url = new URL(database.url);
  url.username = url.pathname.slice(1);
  url.password = randomUUID();
  const role = url.username;
  await query(
    services.postgresUrl,
    `CREATE ROLE ${role} LOGIN PASSWORD '${url.password}'; ALTER DATABASE ${role} OWNER TO ${role};
     ALTER ROLE ${role} SET timezone = 'Asia/Kolkata'; ALTER ROLE ${role} SET extra_float_digits = 0`,
  );
  return {
    url: url.href,
    drop: () => database.drop().then(() => query(services.postgresUrl, `DROP ROLE ${role}`)),
  };
}
