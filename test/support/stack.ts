import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startService } from '../../apps/cli/src/service/start-service.ts';
import { testEnvironment } from '../../packages/sandbox/src/testing/open-test-sandboxes.ts';
import { type Caller, callerOf } from './caller.ts';
import { createMigratedDatabase, query } from './database.ts';

export type Stack = Awaited<ReturnType<typeof startStack>>;

/** At the real cost, hashing would be half the work of a test that signs people in. */
const CHEAP_HASH = { ln: 4, r: 8, p: 1 };

/** The real service in this process, on a database of its own. `env` holds further settings. */
export async function startStack(
  env: Record<string, string | undefined> = {},
  parts = { api: true, worker: true },
  { cheapPasswords = true, lmsPauseMs = undefined as number | undefined } = {},
) {
  const database = await createMigratedDatabase();
  const dataDir = await mkdtemp(join(tmpdir(), 'docgrade-test-'));
  const settings = {
    ...testEnvironment('bubblewrap'),
    PORT: '0',
    DATABASE_URL: database.url,
    DOCGRADE_DATA_DIR: dataDir,
    DOCGRADE_ADMIN_TOKEN: `admin-${randomUUID()}`,
    DOCGRADE_EXAMPLE_COURSE: 'false',
    DOCGRADE_LOG_LEVEL: process.env.DOCGRADE_LOG_LEVEL ?? 'error',
    ...env,
  };
  let frozen: Date | null = null;
  const start = (parts: { api: boolean; worker: boolean }) =>
    startService({
      env: settings,
      parts,
      report() {},
      signal: new AbortController().signal,
      now: () => frozen ?? new Date(),
      lmsPauseMs,
      passwordCost: cheapPasswords ? CHEAP_HASH : undefined,
    });
  const service = await start(parts);
  const url = service.api?.url ?? '';
  const admin: Caller = callerOf(
    url,
    settings.DOCGRADE_ADMIN_TOKEN,
    service.api?.operator.admin.userId ?? '',
  );
  const others: { close(): Promise<void> }[] = [];

  return {
    url,
    admin,
    service,
    /** What a further process needs to join this installation. */
    env: settings,
    sql: (text: string, values?: unknown[]) => query(database.url, text, values),
    /** Stops the service's clock at a time, or with null lets it run. */
    setTime(time: string | null) {
      frozen = time === null ? null : new Date(time);
    },
    async startWorker() {
      const worker = await start({ api: false, worker: true });
      others.push(worker);
      return worker;
    },
    async close() {
      await Promise.all([service, ...others].map((part) => part.close()));
      await database.drop();
      await rm(dataDir, { recursive: true });
    },
  };
}
