import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { chmod, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { handOver } from './account.ts';
import type { Layout } from './layout.ts';
import { clearLeftovers } from './leftovers.ts';
import { findText, syncFolder, writePrivateFile } from './private-file.ts';
import { clusterName, failureOf, launch, type Program, type Toolset } from './program.ts';

/** The name of both the role and the database. */
export const NAME = 'docgrade';
const DRAFT = 'unfinished-';

// The built-in locale knows the case of all of Unicode, and no system upgrade can change its order under an index.
const INITDB_OPTIONS = [
  `--username=${NAME}`,
  '--encoding=UTF8',
  '--locale=C',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
  '--auth-host=scram-sha-256',
  '--auth-local=reject',
  '--set=max_connections=200',
];

async function finish(program: Program, what: string): Promise<void> {
  if ((await program.ended) !== 0) throw await failureOf(program, what);
}

/** Single-user mode needs no password, and its input shows in no process list. */
function runOffline(tools: Toolset, cluster: string, sql: string): Program {
  const settings = [
    'exit_on_error=on',
    'log_min_error_statement=panic',
    `cluster_name=${clusterName(cluster)}`,
  ];
  const args = ['--single', ...settings.flatMap((setting) => ['-c', setting]), 'postgres'];
  return launch(tools, cluster, 'postgres', args, `${sql}\n`);
}

/** The cluster gets its name only when it is whole, so an interrupted first start is simply done again. */
async function createCluster(tools: Toolset, layout: Layout): Promise<void> {
  await rm(layout.password, { force: true });
  const draft = await mkdtemp(join(layout.home, DRAFT));
  await handOver(draft, tools.account);
  await finish(launch(tools, draft, 'initdb', INITDB_OPTIONS), 'create its files');
  await finish(runOffline(tools, draft, `CREATE DATABASE ${NAME}`), 'create its database');
  await rename(draft, layout.cluster);
  await syncFolder(layout.home);
}

async function removeDrafts(home: string): Promise<void> {
  for (const name of await readdir(home)) {
    if (name.startsWith(DRAFT)) await rm(join(home, name), { recursive: true, force: true, maxRetries: 10 });
  }
}

export async function ensureCluster(tools: Toolset, layout: Layout, report: (message: string) => void) {
  await removeDrafts(layout.home);
  if (!existsSync(layout.cluster)) {
    report(`Creating the database in ${layout.home}`);
    await createCluster(tools, layout);
  }
  await clearLeftovers(layout.cluster);
  // A folder that was copied or restored may have lost the owner and the mode that PostgreSQL insists on.
  await handOver(layout.cluster, tools.account);
  await chmod(layout.cluster, 0o700);
}

/** A lost password file locks nobody out: a new password is set. */
export async function ensurePassword(tools: Toolset, layout: Layout): Promise<string> {
  const known = (await findText(layout.password))?.trim();
  if (known) return known;
  const password = randomBytes(24).toString('hex');
  await finish(
    runOffline(tools, layout.cluster, `ALTER ROLE ${NAME} PASSWORD '${password}'`),
    'set its password',
  );
  await writePrivateFile(layout.password, password);
  return password;
}
