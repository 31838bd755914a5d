import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Docker from 'dockerode';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { canStartDockerEngine, startDockerEngine } from '../../scripts/machine/docker-engine.ts';
import { services } from '../support/services.ts';
import { expectWorkingCommand, npmInstall } from './installed.ts';
import { serve, survivorsOf } from './served.ts';
import { becomeOrdinaryUser, copyCheckout, INSTALL_LIMIT_MS, run, scratchFolder } from './user-shell.ts';

// One story, in order, because an install takes too long to repeat for each test.
describe.runIf(services.bubblewrap)('a fresh clone', { timeout: INSTALL_LIMIT_MS }, () => {
  const privateHome = scratchFolder(0o700);
  const shared = scratchFolder(0o755);
  const clone = join(privateHome, 'my docgrade');
  const settings = { DOCGRADE_DATA_DIR: join(privateHome, 'data') };
  const npmStart = (env = {}) => serve('npm', ['start'], { cwd: clone, env: { ...settings, ...env } });
  const expectKept = async (server, id) =>
    expect(await server.get(`/submissions/${id}`)).toMatchObject({ id, result: { verdict: 'passed' } });
  let firstSubmission = '';

  beforeAll(() => copyCheckout(clone));

  test('npm start alone serves and grades under a private home, and Ctrl-C leaves no process', async () => {
    const server = await npmStart({ NODE_ENV: 'production' });
    expect(server.output()).toMatch(
      /Installing packages.*Building the service.*Sandbox: bubblewrap, Python 3/s,
    );
    firstSubmission = await server.gradeExample();

    const family = await server.signal('SIGINT');
    expect(family.map(({ command }) => command).join('\n')).toMatch(/bin\/postgres /);
    expect(await survivorsOf(family)).toEqual([]);
    expect(server.output().match(/Stopping/g)).toHaveLength(1);
    expect(server.child.exitCode).toBe(0);
    expect(statSync(privateHome).mode & 0o777).toBe(0o700);
  });

  test('a second start neither installs nor builds, and has the data', async () => {
    const server = await npmStart();
    expect(server.output()).not.toMatch(/Installing|Generating|Building|Creating|Importing/);
    await expectKept(server, firstSubmission);
  });

  test('arguments reach docgrade serve', async () => {
    const { stdout } = await run('npm', ['start', '--', '--help'], { cwd: clone });
    expect(stdout).toContain('Usage: docgrade serve');
  });

  test('a second server on the same data is refused, and kill -9 loses and leaves nothing', async () => {
    const killed = await npmStart();
    await expect(npmStart()).rejects.toThrow('already running on the data folder');
    const id = await killed.gradeExample();
    const family = await killed.signal('SIGKILL');

    const server = await npmStart();
    await expectKept(server, id);
    await server.gradeExample();
    await expect.poll(() => survivorsOf(family)).toEqual([]);
  });

  test('kill -9 of npm alone does not leave the server behind', async () => {
    const server = await npmStart();
    const family = await server.family();
    server.child.kill('SIGKILL');
    await expect.poll(() => survivorsOf(family), { timeout: 60_000 }).toEqual([]);
  });

  test.runIf(canStartDockerEngine())(
    'an engine that answers is used, and Ctrl-C leaves no container',
    async () => {
      const engine = await startDockerEngine();
      onTestFinished(engine.stop, 120_000);
      const docker = new Docker({ socketPath: engine.host.slice('unix://'.length) });
      const env = { DOCGRADE_SANDBOX: 'auto', DOCKER_HOST: engine.host, DOCGRADE_IMAGE: services.baseImage };
      const server = await npmStart(env);
      expect(server.output()).toContain('Sandbox: docker');
      await server.gradeExample();
      await expect.poll(() => docker.listContainers()).not.toEqual([]);
      await server.signal('SIGINT');
      expect(await docker.listContainers({ all: true })).toEqual([]);
    },
  );

  test('npm pack gives a package that an ordinary user can run, installed by root without scripts', async () => {
    const { stdout } = await run('npm', ['pack', '--json', '--pack-destination', shared], { cwd: clone });
    const [{ filename, files }] = JSON.parse(stdout);
    expect(
      files.map(({ path }) => path).filter((path) => /^(apps|packages|test)\/|\.pyc$/.test(path)),
    ).toEqual([]);
    const prefix = join(shared, 'global');
    await npmInstall(['--global', '--ignore-scripts', '--prefix', prefix, join(shared, filename)], shared);

    const home = join(shared, 'first-home');
    mkdirSync(home);
    const user = { cwd: home, ...(await becomeOrdinaryUser(home)) };
    await expectWorkingCommand(join(prefix, 'bin/docgrade'), join(prefix, 'lib/node_modules/docgrade'), user);
  });

  test("an ordinary user's npm start rebuilds only what was edited, and grades", async () => {
    const home = join(shared, 'second-home');
    const cwd = join(home, 'docgrade');
    mkdirSync(home, { mode: 0o700 });
    renameSync(clone, cwd);
    appendFileSync(join(cwd, 'apps/cli/src/main.ts'), "console.log('An edit.');\n");

    const server = await serve('npm', ['start'], { cwd, ...(await becomeOrdinaryUser(home)) });
    expect(server.output()).toContain('An edit.');
    expect(server.output()).not.toMatch(/Installing|Generating|Building the dashboard/);
    await server.gradeExample();
    expect(await survivorsOf(await server.signal('SIGINT'))).toEqual([]);
  });
});
