import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, test } from 'vitest';
import { services } from '../support/services.ts';
import { expectWorkingCommand, npmInstall } from './installed.ts';
import { copyCheckout, INSTALL_LIMIT_MS, run, scratchFolder } from './user-shell.ts';

describe.runIf(services.bubblewrap)('an install from a git URL', { timeout: INSTALL_LIMIT_MS }, () => {
  const scratch = scratchFolder(0o700);
  const repository = join(scratch, 'repository');
  const url = `git+file://${repository}`;
  const withData = (name) => ({ cwd: scratch, env: { DOCGRADE_DATA_DIR: join(scratch, name) } });

  beforeAll(async () => {
    await copyCheckout(repository);
    const git = (...args) => run('git', args, { cwd: repository, env: { GIT_CONFIG_GLOBAL: '/dev/null' } });
    await git('init');
    await git('add', '.');
    await git('-c', 'user.name=Sample', '-c', 'user.email=sample@example.org', 'commit', '-m', 'Sample');
  });

  test('gives a global command that serves and grades', async () => {
    const prefix = join(scratch, 'global');
    await npmInstall(['--global', '--prefix', prefix, url], scratch);
    const root = join(prefix, 'lib/node_modules/docgrade');
    await expectWorkingCommand(join(prefix, 'bin/docgrade'), root, withData('global-data'));
  });

  test("gives a project's command that serves and grades", async () => {
    const project = join(scratch, 'project');
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    await npmInstall([url], project);
    const modules = join(project, 'node_modules');
    await expectWorkingCommand(
      join(modules, '.bin/docgrade'),
      join(modules, 'docgrade'),
      withData('project-data'),
    );
  });
});
