import { randomInt } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findText } from './private-file.ts';
import { clusterName, failureOf, launch, type Program, type Toolset } from './program.ts';
import { endProcess } from './tied-process.ts';

export const HOST = '127.0.0.1';
const PORT_ATTEMPTS = 10;

export function launchServer(tools: Toolset, cluster: string, port: number): Program {
  const settings = [
    `listen_addresses=${HOST}`,
    `port=${port}`,
    'unix_socket_directories=',
    'log_checkpoints=off',
    `cluster_name=${clusterName(cluster)}`,
  ];
  const args = settings.flatMap((setting) => ['-c', setting]);
  return launch(tools, cluster, 'postgres', args);
}

/** Has no time limit, because recovery after a crash takes as long as it takes. */
export async function untilReady(server: Program, cluster: string): Promise<void> {
  const ended = server.ended.then(() => true);
  for (;;) {
    const [pid, ...rest] = (await findText(join(cluster, 'postmaster.pid')))?.split('\n') ?? [];
    if (Number(pid) === server.child.pid && rest.some((line) => line.trim() === 'ready')) return;
    if (await Promise.race([ended, sleep(15, false)])) throw await failureOf(server, 'start');
  }
}

export async function startOnFreePort(tools: Toolset, cluster: string) {
  for (let attempt = 1; ; attempt++) {
    // Below the ports that the system gives to outgoing connections, so none takes it during a restart.
    const port = randomInt(20_000, 32_000);
    const server = launchServer(tools, cluster, port);
    try {
      await untilReady(server, cluster);
      return { server, port };
    } catch (error) {
      await stopServer(server);
      if (attempt === PORT_ATTEMPTS || !(await server.lastWords()).includes('already in use')) throw error;
    }
  }
}

/** PostgreSQL's fast shutdown: it rolls back what is open and writes a checkpoint. */
export const stopServer = (server: Program) => endProcess(server, 'SIGINT');
