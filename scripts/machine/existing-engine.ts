import Docker from 'dockerode';
import type { Services } from './variables.ts';

const DEFAULT_HOST = 'unix:///var/run/docker.sock';
const OFFICIAL_IMAGE = 'python:3.13-slim';

/** The engine of a user who may not start one. The tests pull nothing, so the image must be there already. */
export async function useExistingEngine(baseImage = OFFICIAL_IMAGE): Promise<Services> {
  const dockerHost = process.env.DOCKER_HOST || DEFAULT_HOST;
  if (!dockerHost.startsWith('unix://')) throw new Error('DOCKER_HOST is not a local socket');
  const docker = new Docker({ socketPath: dockerHost.slice('unix://'.length), timeout: 10_000 });
  await docker.ping().catch(() => {
    throw new Error(`no engine answers at ${dockerHost}, and starting a private one takes root and dockerd`);
  });
  await docker
    .getImage(baseImage)
    .inspect()
    .catch(() => {
      throw new Error(`the engine lacks the base image: run \`docker pull ${baseImage}\``);
    });
  return { dockerHost, baseImage };
}
