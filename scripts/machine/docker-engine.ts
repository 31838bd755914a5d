import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import Docker from 'dockerode';
import { type BaseImage, ensureArchive, PYTHON_IMAGE } from './base-images.ts';
import { capture, findCommand, isRoot } from './commands.ts';
import { type Daemon, startDaemon } from './daemon.ts';

export const canStartDockerEngine = () => isRoot && findCommand('dockerd') !== undefined;

function settingsFor(folder: string) {
  return {
    'data-root': join(folder, 'data'),
    'exec-root': join(folder, 'run'),
    pidfile: join(folder, 'pid'),
    hosts: [`unix://${join(folder, 'docker.sock')}`],
    // Where the system runs a containerd, engines share it and must not share a namespace.
    'containerd-namespace': basename(folder),
    bridge: 'none',
    iptables: false,
    ip6tables: false,
    'ip-forward': false,
    'ip-masq': false,
    'shutdown-timeout': 2,
  };
}

async function removeFolder(folder: string): Promise<void> {
  const mounts = (await readFile('/proc/mounts', 'utf8')).split('\n').map((line) => line.split(' ')[1] ?? '');
  for (const mount of mounts.filter((path) => path.startsWith(`${folder}/`)).reverse()) {
    await capture('umount', ['--lazy', mount]);
  }
  await rm(folder, { recursive: true, force: true, maxRetries: 5 });
}

export async function importImage(docker: Docker, image: BaseImage): Promise<void> {
  const changes = 'ENV PATH=/usr/local/bin:/usr/bin:/bin';
  await text(await docker.importImage(await ensureArchive(image), { repo: image.name, changes }));
  await docker.getImage(image.name).inspect();
}

/** A private engine that leaves the machine's network alone, holding the given base images. */
export async function startDockerEngine(images = [PYTHON_IMAGE]): Promise<Daemon & { host: string }> {
  const dockerd = findCommand('dockerd');
  if (!dockerd) throw new Error('dockerd is not installed');
  const folder = await mkdtemp(join(tmpdir(), 'docgrade-docker-'));
  const config = join(folder, 'daemon.json');
  await writeFile(config, JSON.stringify(settingsFor(folder)));
  const socketPath = join(folder, 'docker.sock');
  const docker = new Docker({ socketPath });

  // An engine without a bridge deletes docker0, so it must not see that of the machine's own engine.
  const hiding = existsSync('/sys/class/net/docker0') ? ['--net'] : [];
  const daemon = await startDaemon({
    command: 'unshare',
    args: [...hiding, dockerd, `--config-file=${config}`],
    folder,
    pidFiles: ['pid', 'run/containerd/containerd.pid'],
    probe: () => docker.ping(),
    cleanUp: () => removeFolder(folder),
  });
  try {
    for (const image of images) await importImage(docker, image);
  } catch (error) {
    await daemon.stop();
    throw error;
  }
  async function stop(): Promise<void> {
    // Only a running engine can end the containers that a killed one left.
    if (!existsSync(`/proc/${daemon.pid()}`) && existsSync(join(folder, 'pid'))) await daemon.restart();
    await daemon.stop();
  }
  return { ...daemon, stop, host: `unix://${socketPath}` };
}
