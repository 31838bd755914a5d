import Docker from 'dockerode';
import { type BaseImage, PYTHON_IMAGE } from './base-images.ts';
import { importImage } from './docker-engine.ts';

export const RANGE_REPOSITORY = 'docgrade-test-python';

function imageOf(version: string, suite: string): BaseImage {
  return {
    name: `${RANGE_REPOSITORY}:${version}`,
    origin: { suite, version },
    packages: [`python${version}-minimal`, `libpython${version}-stdlib`, 'base-files', 'tzdata', 'libc-bin'],
    modules: PYTHON_IMAGE.modules,
  };
}

const RANGE = [imageOf('3.9', 'bullseye'), imageOf('3.14', 'forky'), imageOf('3.15', 'forky')];

/** Gives a private engine the oldest Python and the newest ones. The runner's tests take all that it holds. */
export async function addPythonRange(dockerHost: string): Promise<void> {
  const docker = new Docker({ socketPath: dockerHost.replace('unix://', '') });
  for (const image of RANGE) {
    // Debian's suites move on, and one that is gone must not hold back every other test.
    await importImage(docker, image).catch((error: Error) =>
      console.warn(`NOT TESTED on ${image.name}, which could not be built: ${error.message.trim()}`),
    );
  }
}
