import { execFile } from 'node:child_process';
import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { clusterName } from './program.ts';

const GRACE_MS = 10_000;
const LIMIT_MS = 30_000;

/** Lines of `PID COMMAND`. Linux is read directly, because small containers have no `ps`. */
async function listProcesses(): Promise<string[]> {
  if (process.platform !== 'linux') {
    const { stdout } = await promisify(execFile)('ps', ['-axww', '-o', 'pid=,args='], { maxBuffer: 2 ** 26 });
    return stdout.split('\n');
  }
  const lines: string[] = [];
  for (const pid of (await readdir('/proc')).filter((name) => /^\d+$/.test(name))) {
    const command = await readFile(`/proc/${pid}/cmdline`, 'utf8').catch(() => '');
    lines.push(`${pid} ${command.replaceAll('\0', ' ')}`);
  }
  return lines;
}

/** Goes by the processes' titles: the number in a pid file may belong to anyone by now. */
export async function listClusterProcesses(cluster: string): Promise<number[]> {
  const name = clusterName(cluster);
  const title = new RegExp(`^ *\\d+ (postgres: ${name}: |/.*/postgres .*-c cluster_name=${name}( |$))`);
  return (await listProcesses()).filter((line) => title.test(line)).map((line) => Number.parseInt(line, 10));
}

/** Ends what a killed server left running, which loses no committed data. Only the folder's owner may call it. */
export async function clearLeftovers(cluster: string): Promise<void> {
  const began = performance.now();
  for (
    let pids = await listClusterProcesses(cluster);
    pids.length > 0;
    pids = await listClusterProcesses(cluster)
  ) {
    const waited = performance.now() - began;
    if (waited > LIMIT_MS) {
      throw new Error(
        `An earlier PostgreSQL still uses ${cluster} and does not end. Its processes: ${pids.join(' ')}`,
      );
    }
    for (const pid of pids) {
      try {
        process.kill(pid, waited < GRACE_MS ? 'SIGQUIT' : 'SIGKILL');
        process.kill(pid, 'SIGCONT');
      } catch {
        // It has just ended, or it is not ours to end and the time limit will report it.
      }
    }
    await sleep(50);
  }
  await rm(join(cluster, 'postmaster.pid'), { force: true });
}
