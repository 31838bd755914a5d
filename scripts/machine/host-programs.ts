import { installPackages } from './apt.ts';
import { capture, findCommand } from './commands.ts';
import type { Services } from './variables.ts';

const MAC_CHROME = 'Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

const works = (command: string, args: string[]) =>
  capture(command, args).then(
    () => command,
    () => undefined,
  );

export async function findChromium(): Promise<string | undefined> {
  return (
    findCommand('chromium', 'chromium-browser', 'google-chrome') ?? works(`/${MAC_CHROME}`, ['--version'])
  );
}

export async function findNumpyPython(): Promise<string | undefined> {
  for (const python of ['/usr/bin/python3', 'python3']) {
    const path = await capture(python, ['-I', '-c', 'import numpy, sys; print(sys.executable)']).catch(
      () => '',
    );
    if (path) return path.trim();
  }
  return undefined;
}

/** Some systems have bubblewrap and forbid the user namespaces that it needs. */
export async function findBubblewrap(): Promise<string | undefined> {
  const bwrap = findCommand('bwrap');
  return bwrap && works(bwrap, ['--unshare-all', '--ro-bind', '/', '/', 'true']);
}

/** As root on an apt system, installs the programs behind the services that were not given. */
export async function installMissing(given: Services): Promise<void> {
  const present = {
    bubblewrap: findCommand('bwrap'),
    procps: findCommand('ps'),
    'docker.io': given.dockerHost ?? findCommand('dockerd'),
    mmdebstrap: given.dockerHost ?? findCommand('mmdebstrap'),
    'redis-server': given.redisUrl ?? findCommand('redis-server'),
    chromium: given.chromium ?? (await findChromium()),
    'python3-numpy': given.numpyPython ?? (await findNumpyPython()),
  };
  await installPackages(Object.entries(present).flatMap(([name, found]) => (found ? [] : [name])));
}
