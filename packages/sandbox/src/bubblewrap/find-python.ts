import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';

const OLDEST_MINOR = 9;

function entries(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function installedIn(folder: string, pattern: RegExp) {
  return entries(folder).flatMap((name) => {
    const [, minor, patch] = pattern.exec(name) ?? [];
    const path = join(folder, name, 'bin', 'python3');
    return minor && existsSync(path) ? [{ path, minor: Number(minor), patch: Number(patch) }] : [];
  });
}

function onPath(folder: string) {
  return entries(folder).flatMap((name) => {
    const path = join(folder, name);
    if (!/^python3(\.\d+)?$/.test(name) || !existsSync(path)) return [];
    const minor = /^python3\.(\d+)$/.exec(basename(realpathSync(path)))?.[1];
    return [{ path, minor: Number(minor ?? OLDEST_MINOR), patch: 0 }];
  });
}

/** Newest first. Versions are read from names, because running every candidate would take seconds. */
export function findPythons(env: NodeJS.ProcessEnv): string[] {
  const home = env.HOME ?? homedir();
  const pyenv = join(env.PYENV_ROOT ?? join(home, '.pyenv'), 'versions');
  const uv = env.UV_PYTHON_INSTALL_DIR ?? join(env.XDG_DATA_HOME ?? join(home, '.local/share'), 'uv/python');
  // A shim is a script that exists for every version and works for the selected one only.
  const folders = (env.PATH ?? '').split(delimiter).filter((folder) => basename(folder) !== 'shims');
  const found = [
    ...folders.flatMap(onPath),
    ...installedIn(pyenv, /^3\.(\d+)\.(\d+)$/),
    ...installedIn(uv, /^cpython-3\.(\d+)\.(\d+)-/),
  ]
    .filter(({ minor }) => minor >= OLDEST_MINOR)
    .sort((a, b) => b.minor - a.minor || b.patch - a.patch)
    .map(({ path }) => path);
  // The folder counts too, because a virtual environment's Python is a link to another.
  const identities = found.map((path) => `${realpathSync(dirname(path))}:${realpathSync(path)}`);
  return found.filter((_, index) => identities.indexOf(String(identities[index])) === index);
}
