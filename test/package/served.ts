import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { run, userEnvironment } from './user-shell.ts';

async function listProcesses() {
  const { stdout } = await run('ps', ['-axww', '-o', 'pid=,ppid=,stat=,args=']);
  return [...stdout.matchAll(/^ *(\d+) +(\d+) +([^Z\s]\S*) +(.*)$/gm)].map(([, pid, parent, , command]) => ({
    pid: Number(pid),
    parent: Number(parent),
    command,
  }));
}

async function listFamily(pid) {
  const all = await listProcesses();
  const family = all.filter((entry) => entry.pid === pid);
  for (const member of family) family.push(...all.filter(({ parent }) => parent === member.pid));
  return family;
}

export async function survivorsOf(family) {
  return (await listProcesses()).filter(({ pid, command }) =>
    family.some((m) => m.pid === pid && m.command === command),
  );
}

/** Starts a server as a terminal does, in a process group of its own, and reads what it tells the user. */
export async function serve(command, args, { env = {}, ...options }) {
  const environment = userEnvironment({ PORT: '0', DOCGRADE_SANDBOX: 'bubblewrap', ...env });
  const child = spawn(command, args, { ...options, env: environment, detached: true });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));

  /** Signals the whole group, and returns the processes that the server had at that moment. */
  async function signal(name) {
    const family = await listFamily(child.pid);
    if (family.length > 0) process.kill(-child.pid, name);
    await closed;
    return family;
  }
  onTestFinished(async () => void (await signal('SIGTERM')), 60_000);

  while (!/^curl .*\n/m.test(output)) {
    if (await Promise.race([closed, sleep(50)])) throw new Error(`The server did not start:\n${output}`);
  }
  const [curl] = output.match(/^curl .*/m);
  const shell = async (line) => (await run('sh', ['-c', line], { ...options, env })).stdout;
  const url = output.match(/^URL: (\S+)/m)[1];

  return {
    child,
    url,
    output: () => output,
    family: () => listFamily(child.pid),
    signal,
    get: async (path) => JSON.parse(await shell(`${curl.split(' -F ')[0]} '${url}/api/v1${path}'`)),

    /** Pastes the printed curl line, and expects the example to pass. */
    async gradeExample() {
      const { id } = JSON.parse(await shell(curl));
      await expect
        .poll(() => this.get(`/submissions/${id}?wait=10`), { timeout: 90_000 })
        .toMatchObject({ status: 'graded', result: { verdict: 'passed', score: 1 } });
      return id;
    },
  };
}
