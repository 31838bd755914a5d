import { execFile } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { ROOT } from '../../scripts/bootstrap/project.js';

/** For a step that installs and builds, on a loaded machine with an empty npm cache. */
export const INSTALL_LIMIT_MS = 600_000;

// Keeps the product away from an engine that the tests did not start.
const NO_ENGINE = `unix://${join(tmpdir(), `docgrade-no-engine-${process.pid}`)}`;

const OURS =
  /^(npm_(lifecycle|package|command|config_(local_prefix|global_prefix|prefix))|DOCGRADE_|VITEST|(XDG_DATA_HOME|NODE_ENV|NODE_PATH|DATABASE_URL|REDIS_URL|HOST|PORT)$)/;

/** A terminal's environment, without what npm, vitest and a developer's own installation put there. */
export function userEnvironment(extra = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !OURS.test(name));
  const folders = process.env.PATH.split(delimiter).filter((folder) => !folder.endsWith('node_modules/.bin'));
  return {
    ...Object.fromEntries(inherited),
    PATH: folders.join(delimiter),
    DOCKER_HOST: NO_ENGINE,
    ...extra,
  };
}

export function run(command, args, { env = {}, ...options } = {}) {
  const settings = { env: userEnvironment(env), timeout: INSTALL_LIMIT_MS, maxBuffer: 2 ** 26, ...options };
  return promisify(execFile)(command, args, settings);
}

/** A folder that is removed after the file's tests. */
export function scratchFolder(mode) {
  const folder = mkdtempSync(join(tmpdir(), 'docgrade-package-'));
  chmodSync(folder, mode);
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** What a clone would hold if the working tree were committed. */
export async function copyCheckout(destination) {
  const { stdout } = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  });
  for (const path of stdout.split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(destination, path));
  }
}

/** Root tries the product as `nobody`; anyone else is an ordinary user already. */
export async function becomeOrdinaryUser(home) {
  if (process.getuid() !== 0) return { env: { HOME: home } };
  const id = async (flag) => Number((await run('id', [flag, 'nobody'])).stdout);
  const [uid, gid] = [await id('-u'), await id('-g')];
  await run('chown', ['-R', `${uid}:${gid}`, home]);
  return { uid, gid, env: { HOME: home } };
}
