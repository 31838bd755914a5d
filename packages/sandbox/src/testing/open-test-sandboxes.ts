import { fileURLToPath } from 'node:url';
import { type OpenSandboxes, openSandboxes, readSandboxSettings } from '../index.ts';

export const RUNNER_DIR = fileURLToPath(new URL('../../../../docker/runner', import.meta.url));

/** The settings that point a launcher at the test machine's engine and base image. */
export function testEnvironment(launcher: 'docker' | 'bubblewrap') {
  return {
    DOCGRADE_SANDBOX: launcher,
    DOCKER_HOST: process.env.DOCGRADE_TEST_DOCKER_HOST,
    DOCGRADE_IMAGE: process.env.DOCGRADE_TEST_BASE_IMAGE,
    DOCGRADE_DOCKER_RUNTIME: launcher === 'docker' ? process.env.DOCGRADE_TEST_DOCKER_RUNTIME : undefined,
    DOCGRADE_POOL_SIZE: '1',
  };
}

/** Real sandboxes with the real runner. `env` holds further settings, such as DOCGRADE_LIMIT_TIME_SECONDS. */
export function openTestSandboxes(
  launcher: 'docker' | 'bubblewrap' = 'bubblewrap',
  env: Record<string, string | undefined> = {},
): Promise<OpenSandboxes> {
  const settings = readSandboxSettings({ ...testEnvironment(launcher), ...env });
  return openSandboxes({ settings, runnerDir: RUNNER_DIR });
}
