import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { promisify } from 'node:util';
import { messageOf, unavailable } from '../launcher.ts';
import { namespaceRemedy } from './namespace-remedy.ts';

const run = promisify(execFile);

const INSTALL_COMMANDS = {
  'apt-get': 'sudo apt-get install -y bubblewrap',
  dnf: 'sudo dnf install -y bubblewrap',
  pacman: 'sudo pacman -S bubblewrap',
  zypper: 'sudo zypper install bubblewrap',
  apk: 'sudo apk add bubblewrap',
};

function findProgram(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => resolve(folder, name))
    .find(existsSync);
}

async function install(report: (line: string) => void): Promise<string> {
  const command = Object.entries(INSTALL_COMMANDS).find(([manager]) => findProgram(manager))?.[1];
  const remedy = command ? `Run: ${command}` : 'Install the bubblewrap package, or start Docker.';
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) {
    throw unavailable(`Student code needs a sandbox, and bubblewrap is not installed. ${remedy}`);
  }
  report('Installing bubblewrap with apt-get, to run student code in a sandbox.');
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const apt = (...words: string[]) =>
    run('apt-get', ['-o', 'DPkg::Lock::Timeout=120', ...words], { env, timeout: 300_000 });
  const fetchPackage = () => apt('install', '-y', '--no-install-recommends', 'bubblewrap');
  try {
    // A new machine has no package lists yet, and one broken source must not stop the others.
    await fetchPackage().catch(() => apt('update').then(fetchPackage, fetchPackage));
  } catch (error) {
    throw unavailable(`bubblewrap could not be installed. ${remedy}\n${messageOf(error)}`);
  }
  return findProgram('bwrap') ?? '/usr/bin/bwrap';
}

/** Finds or installs `bwrap`, and makes sure that this host lets it work. */
export async function ensureBubblewrap(
  report: (line: string) => void,
): Promise<{ bwrap: string; version: string; sizesTmpfs: boolean }> {
  if (process.platform !== 'linux') {
    throw unavailable(
      'Student code needs a sandbox, which on this system is Docker. Install and start Docker Desktop.',
    );
  }
  const bwrap = findProgram('bwrap') ?? (await install(report));
  const trial = [
    '--unshare-pid',
    '--unshare-net',
    '--ro-bind',
    '/',
    '/',
    '--proc',
    '/proc',
    '/bin/sh',
    '-c',
    ':',
  ];
  const [{ stdout: version }, { stdout: help }] = await Promise.all([
    run(bwrap, ['--version']),
    run(bwrap, ['--help']),
    run(bwrap, trial).catch((error: { stderr?: string }) => {
      throw unavailable(
        `bubblewrap cannot make a sandbox here (${error.stderr?.trim()}). ${namespaceRemedy(bwrap)}`,
      );
    }),
  ]);
  if (!help.includes('--perms')) {
    throw unavailable(`${version.trim()} is too old. Install 0.5 or later, or start Docker.`);
  }
  return { bwrap, version: version.trim(), sizesTmpfs: help.includes('--size') };
}
