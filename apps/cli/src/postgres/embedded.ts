import { existsSync } from 'node:fs';
import { chmod, mkdir, rename, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { chooseAccount } from './account.ts';
import { ensureBinaries } from './binaries.ts';
import { ensureCluster, ensurePassword, NAME } from './cluster.ts';
import { type Layout, layoutOf } from './layout.ts';
import { claimFolder, hasOwner } from './ownership.ts';
import { findText, writePrivateFile } from './private-file.ts';
import { HOST } from './server.ts';
import { superviseServer } from './supervisor.ts';

const JOIN_LIMIT_MS = 60_000;

export interface EmbeddedPostgres {
  /** A superuser's URL. It holds the password, and stays the same until `stop`. */
  url: string;
  stop(): Promise<void>;
}

interface Options {
  dataDir: string;
  /** Receives a sentence for the operator when the database is created, dies or comes back. */
  report(message: string): void;
}

async function claim(dataDir: string, layout: Layout): Promise<() => Promise<void>> {
  const release = await mkdir(layout.home, { recursive: true, mode: 0o700 })
    .then(() => chmod(layout.home, 0o700))
    .then(() => claimFolder(layout.home))
    .catch((cause: Error) => {
      const advice = 'Set DOCGRADE_DATA_DIR to a folder on a local disk that this user may write to.';
      throw new Error(`The data folder ${dataDir} cannot be used (${cause.message}). ${advice}`, { cause });
    });
  if (release) return release;
  throw new Error(
    `Another docgrade is already running on the data folder ${dataDir}. ` +
      'Stop that one first, or set DOCGRADE_DATA_DIR to another folder.',
  );
}

async function startOwned(layout: Layout, report: Options['report']): Promise<EmbeddedPostgres> {
  await rm(layout.url, { force: true });
  if (existsSync(layout.log)) await rename(layout.log, `${layout.log}.1`);
  const account = await chooseAccount(layout.cluster);
  const tools = { account, bin: await ensureBinaries(layout.home, account), log: layout.log };
  await ensureCluster(tools, layout, report);
  const password = await ensurePassword(tools, layout);

  const server = await superviseServer(tools, layout.cluster, report);
  const url = `postgresql://${NAME}:${encodeURIComponent(password)}@${HOST}:${server.port}/${NAME}`;
  const stop = () => rm(layout.url, { force: true }).finally(server.stop);
  try {
    await writePrivateFile(layout.url, url);
  } catch (error) {
    await stop();
    throw error;
  }
  return { url, stop };
}

/** Runs PostgreSQL on `dataDir/postgres`, creating or recovering the database as needed. */
export async function startEmbeddedPostgres({ dataDir, report }: Options): Promise<EmbeddedPostgres> {
  const layout = layoutOf(dataDir);
  const release = await claim(dataDir, layout);
  try {
    const { url, stop } = await startOwned(layout, report);
    let stopped: Promise<void> | undefined;
    return { url, stop: () => (stopped ??= stop().finally(release)) };
  } catch (error) {
    await release();
    throw error;
  }
}

/** The URL of the database that a living process runs on this data folder. Waits for one that is starting. */
export async function findRunningPostgres(dataDir: string): Promise<string | null> {
  const layout = layoutOf(dataDir);
  const deadline = performance.now() + JOIN_LIMIT_MS;
  while (existsSync(layout.home) && performance.now() < deadline && (await hasOwner(layout.home))) {
    const url = await findText(layout.url);
    if (url) return url;
    await sleep(100);
  }
  return null;
}
