import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { findRunningPostgres, startEmbeddedPostgres } from './index.ts';
import { layoutOf } from './layout.ts';
import { listClusterProcesses } from './leftovers.ts';

// Mode 700, like root's home, and too long for the path of a socket.
const scratch = mkdtempSync(join(tmpdir(), `docgrade pg's ${'ż'.repeat(50)}-`));
const template = join(scratch, 'template');
const emptyFolder = () => mkdtempSync(join(scratch, 'data-'));

function copyOfTemplate() {
  const dataDir = emptyFolder();
  cpSync(template, dataDir, { recursive: true });
  return dataDir;
}

async function query(url, sql) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

async function start(dataDir, report = (_message) => {}) {
  const postgres = await startEmbeddedPostgres({ dataDir, report });
  onTestFinished(postgres.stop);
  return postgres;
}

function spawnHolder(dataDir) {
  const script = fileURLToPath(new URL('testing/holder.ts', import.meta.url));
  const child = spawn(process.execPath, ['--import', 'tsx', script, dataDir], { detached: true });
  onTestFinished(() => void child.kill('SIGKILL'));
  const url = once(child.stdout, 'data').then(([line]) => String(line).trim());
  return { child, url, exited: once(child, 'exit') };
}

const processesOf = (dataDir) => listClusterProcesses(layoutOf(dataDir).cluster);
const pidFileOf = (dataDir) => join(layoutOf(dataDir).cluster, 'postmaster.pid');
const serverPidOf = (dataDir) => Number.parseInt(readFileSync(pidFileOf(dataDir), 'utf8'), 10);
const addNote = (url) => query(url, "INSERT INTO notes VALUES ('kept')");
const notesAt = async (url) => (await query(url, 'SELECT text FROM notes')).map((row) => row.text);

beforeAll(async () => {
  const postgres = await startEmbeddedPostgres({ dataDir: template, report: () => {} });
  await query(postgres.url, 'CREATE TABLE notes (text text)');
  await postgres.stop();
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('the database is Unicode, durable, on loopback and behind a private password', async () => {
  const { url } = await start(template);
  const show = (name) => `current_setting('${name}') AS ${name}`;
  const names = ['server_encoding', 'fsync', 'synchronous_commit', 'listen_addresses', 'timezone'];
  expect(await query(url, `SELECT lower('ŻÓŁĆ'), ${names.map(show)}`)).toEqual([
    {
      lower: 'żółć',
      server_encoding: 'UTF8',
      fsync: 'on',
      synchronous_commit: 'on',
      listen_addresses: '127.0.0.1',
      timezone: 'UTC',
    },
  ]);
  await expect(query(url.replace(/:\w+@/, ':wrong@'), 'SELECT 1')).rejects.toThrow(
    'password authentication failed',
  );
  for (const path of Object.values(layoutOf(template))) expect(statSync(path).mode & 0o077, path).toBe(0);
  expect(statSync(scratch).mode & 0o777).toBe(0o700);
});

test('a stop leaves no process, and the next start has the data', async () => {
  const dataDir = copyOfTemplate();
  const first = await start(dataDir);
  await addNote(first.url);
  expect(await processesOf(dataDir)).toContain(serverPidOf(dataDir));
  await first.stop();
  expect(await processesOf(dataDir)).toEqual([]);
  expect(await notesAt((await start(dataDir)).url)).toEqual(['kept']);
});

test('a running database is found, and a stopped or absent one is not', async () => {
  const dataDir = copyOfTemplate();
  const postgres = await start(dataDir);
  expect(await findRunningPostgres(dataDir)).toBe(postgres.url);
  await postgres.stop();
  expect(await findRunningPostgres(dataDir)).toBeNull();
  expect(await findRunningPostgres(join(scratch, 'absent'))).toBeNull();
});

test('a second server on the same folder is refused, and the first is unharmed', async () => {
  const dataDir = copyOfTemplate();
  const { url } = await start(dataDir);
  await expect(start(dataDir)).rejects.toThrow(`already running on the data folder ${dataDir}`);
  expect(await notesAt(url)).toEqual([]);
  expect(await findRunningPostgres(dataDir)).toBe(url);
});

test('of servers that start at the same moment, one runs', async () => {
  const dataDir = copyOfTemplate();
  const outcomes = await Promise.allSettled([start(dataDir), start(dataDir), start(dataDir)]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected', 'rejected']);
});

test('a server that dies comes back at the same URL with its data', async () => {
  const dataDir = copyOfTemplate();
  const reports = [];
  const { url } = await start(dataDir, (message) => reports.push(message));
  for (const signal of ['SIGKILL', 'SIGINT']) {
    await addNote(url);
    process.kill(serverPidOf(dataDir), signal);
    await expect.poll(() => reports.at(-1)).toBe('PostgreSQL is running again.');
    expect(reports.splice(0)[0]).toContain('stopped unexpectedly');
  }
  expect(await notesAt(url)).toEqual(['kept', 'kept']);
});

test('a stop just after the server died leaves no process', async () => {
  const dataDir = copyOfTemplate();
  const postgres = await start(dataDir);
  process.kill(serverPidOf(dataDir), 'SIGKILL');
  await postgres.stop();
  expect(await processesOf(dataDir)).toEqual([]);
});

test('Ctrl-C reaches the service alone, which can still write before it stops', async () => {
  const dataDir = copyOfTemplate();
  const holder = spawnHolder(dataDir);
  await holder.url;
  process.kill(-holder.child.pid, 'SIGINT');
  expect(await holder.exited).toEqual([0, null]);
  expect(await processesOf(dataDir)).toEqual([]);
  expect(await query((await start(dataDir)).url, 'TABLE drained')).toEqual([{ answer: 'yes' }]);
});

test('the server does not outlive a service that is killed', async () => {
  const dataDir = copyOfTemplate();
  const holder = spawnHolder(dataDir);
  await holder.url;
  holder.child.kill('SIGKILL');
  await expect.poll(() => processesOf(dataDir)).toEqual([]);
  expect(await findRunningPostgres(dataDir)).toBeNull();
});

test.each([
  ['the service', undefined],
  ['the service and the server', 'SIGKILL'],
  ['the service, with the server frozen', 'SIGSTOP'],
])('a start after kill -9 of %s has all data', async (_, signal) => {
  const dataDir = copyOfTemplate();
  const holder = spawnHolder(dataDir);
  await addNote(await holder.url);
  const old = await processesOf(dataDir);
  holder.child.kill('SIGSTOP');
  if (signal) process.kill(serverPidOf(dataDir), signal);
  holder.child.kill('SIGKILL');
  await holder.exited;
  expect(await notesAt((await start(dataDir)).url)).toEqual(['kept']);
  expect((await processesOf(dataDir)).filter((pid) => old.includes(pid))).toEqual([]);
});

test('a first start that is killed half way is done again', async () => {
  const dataDir = emptyFolder();
  const { home } = layoutOf(dataDir);
  const drafts = () => readdirSync(home).filter((name) => name.startsWith('unfinished-'));
  const holder = spawnHolder(dataDir);
  await expect.poll(() => existsSync(join(home, drafts()[0], 'global')), { interval: 5 }).toBe(true);
  holder.child.kill('SIGKILL');
  await holder.exited;
  expect(await query((await start(dataDir)).url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
  expect(drafts()).toEqual([]);
});

test("a pid file that names another cluster's server blocks nothing and harms nobody", async () => {
  const other = copyOfTemplate();
  const reports = [];
  const { url } = await start(other, (message) => reports.push(message));
  const dataDir = copyOfTemplate();
  writeFileSync(pidFileOf(dataDir), readFileSync(pidFileOf(other)));
  expect(await notesAt((await start(dataDir)).url)).toEqual([]);
  expect(await notesAt(url)).toEqual([]);
  expect(reports).toEqual([]);
});

test('a lost password file is replaced', async () => {
  const dataDir = copyOfTemplate();
  rmSync(layoutOf(dataDir).password);
  expect(await notesAt((await start(dataDir)).url)).toEqual([]);
});

test("a database that cannot start is kept, and the error gives PostgreSQL's reason", async () => {
  const dataDir = copyOfTemplate();
  const version = join(layoutOf(dataDir).cluster, 'PG_VERSION');
  writeFileSync(version, '99\n');
  await expect(start(dataDir)).rejects.toThrow('database files are incompatible');
  writeFileSync(version, '18\n');
  expect(await notesAt((await start(dataDir)).url)).toEqual([]);
});

test('a data folder that cannot be made is named, with the setting to change', async () => {
  const file = join(emptyFolder(), 'file');
  writeFileSync(file, '');
  await expect(start(file)).rejects.toThrow(/data folder .*file cannot be used.*DOCGRADE_DATA_DIR/);
});
