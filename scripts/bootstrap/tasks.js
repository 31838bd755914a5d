import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureBuilt } from './build.js';
import { runInForeground } from './foreground.js';
import { undoLinkToTemporaryClone } from './global-git-install.js';
import { ensureInstalled } from './install.js';
import { ROOT } from './project.js';

/** `kill -9` of npm cannot be passed on, and would leave a server that holds the port and the data folder. */
function stopWithParent() {
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGTERM');
  }, 100).unref();
}

/**
 * Serves in this very process, so that signals and the exit status need no relay.
 * @param {string[]} args
 */
async function serve(args) {
  const command = join(ROOT, 'bin', 'docgrade.js');
  process.argv = [process.execPath, command, 'serve', ...args];
  await import(pathToFileURL(command).href);
}

/**
 * @param {string} script
 * @param {string[]} args
 */
async function runScript(script, args) {
  process.exitCode = await runInForeground(
    ['--import', 'tsx', join(ROOT, 'scripts', script), ...args],
    process.env,
  );
}

/** @param {string[]} commandLine the task and its arguments */
export async function runTask([task, ...args]) {
  if (process.env.npm_lifecycle_event) stopWithParent();
  ensureInstalled();
  switch (task) {
    case 'generate':
      return ensureBuilt(['client']);
    case 'build':
      undoLinkToTemporaryClone();
      return ensureBuilt();
    case 'start':
      ensureBuilt();
      return serve(args);
    case 'test':
    case 'test:full':
    case 'bench':
      ensureBuilt();
      return runScript('machine/main.ts', [task, ...args]);
    case 'services':
      ensureBuilt(['client']);
      return runScript('machine/main.ts', [task, ...args]);
    case 'lint':
    case 'typecheck':
      ensureBuilt(['client']);
      return runScript('checks/main.ts', [task, ...args]);
    case 'migration':
      return runScript('new-migration.ts', args);
    default:
      throw new Error(`There is no task "${task}".`);
  }
}
