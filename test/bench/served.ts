import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { Pool } from 'undici';
import { type Caller, callerOf } from '../support/caller.ts';
import { FERRY } from '../support/classroom.ts';
import { query } from '../support/database.ts';
import { services } from '../support/services.ts';
import { distinctUpload } from './uploads.ts';

const COMMAND = fileURLToPath(new URL('../../bin/docgrade.js', import.meta.url));

export type Launcher = 'docker' | 'bubblewrap';
export type Served = Awaited<ReturnType<typeof connectTo>>;

async function connectTo(url: string, token: string, dataDir: string, pid: number) {
  const http = new Pool(url, { connections: 128 });
  const databaseUrl = readFileSync(join(dataDir, 'postgres', 'url'), 'utf8');
  const status = (field: string) =>
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
  return {
    url,
    pid,
    http,
    admin: callerOf(url, token, ''),
    sql: (text: string, values?: unknown[]) => query(databaseUrl, text, values),
    megabytes: () => status('VmRSS') / 1024,
    /** Uploads a file as curl does. With `wait`, anything but a stored pass is an error. */
    async upload(course: string, student: Caller, wait: number): Promise<void> {
      const { statusCode, body } = await http.request({
        method: 'POST',
        path: `/api/v1/courses/${course}/exercises/${FERRY.slug}/submissions?wait=${wait}`,
        headers: {
          authorization: `Bearer ${student.token}`,
          'content-type': 'multipart/form-data; boundary=edge',
        },
        body: `--edge\r\nContent-Disposition: form-data; name="file"; filename="cells.py"\r\n\r\n${distinctUpload()}\r\n--edge--\r\n`,
      });
      const text = await body.text();
      const isGood = wait > 0 ? JSON.parse(text).result?.verdict === 'passed' : statusCode < 300;
      if (!isGood) throw new Error(`An upload got ${statusCode}: ${text}`);
    },
  };
}

/** Runs `work` against a new `docgrade serve` with default settings and its embedded database. */
export async function withServed(launcher: Launcher, work: (served: Served) => Promise<void>): Promise<void> {
  const dataDir = await mkdtemp(join(tmpdir(), 'docgrade-bench-'));
  const token = randomUUID();
  const log = openSync(join(dataDir, 'log'), 'w');
  const env = {
    ...process.env,
    PORT: '0',
    DATABASE_URL: '',
    REDIS_URL: '',
    DOCGRADE_DATA_DIR: dataDir,
    DOCGRADE_ADMIN_TOKEN: token,
    DOCGRADE_SANDBOX: launcher,
    DOCKER_HOST: services.dockerHost,
    DOCGRADE_IMAGE: services.baseImage,
  };
  const flags = process.env.BENCH_PROFILE_DIR
    ? ['--cpu-prof', '--cpu-prof-dir', process.env.BENCH_PROFILE_DIR]
    : [];
  const child = spawn(process.execPath, [...flags, COMMAND, 'serve'], {
    env,
    stdio: ['ignore', 'pipe', log],
  });
  const exited = once(child, 'exit');
  try {
    const url = await new Promise<string>((resolve, reject) => {
      createInterface(child.stdout).on('line', (line) => line.startsWith('URL: ') && resolve(line.slice(5)));
      exited.then(() => reject(new Error(readFileSync(join(dataDir, 'log'), 'utf8'))));
    });
    const served = await connectTo(url, token, dataDir, child.pid);
    await work(served).finally(() => served.http.destroy());
  } finally {
    child.kill();
    await exited;
    closeSync(log);
    await rm(dataDir, { recursive: true });
  }
}
