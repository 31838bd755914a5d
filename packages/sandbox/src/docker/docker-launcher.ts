import { isPath, type Launcher, type LauncherOptions, unavailable } from '../launcher.ts';
import { containerOptions } from './container-options.ts';
import { Containers } from './containers.ts';
import { startContainer } from './docker-instance.ts';
import { ask, connectEngine, faultCode } from './engine.ts';
import { assessEngine, readEngineFacts } from './engine-facts.ts';
import { DEFAULT_BASE_IMAGE, ensureRunnerImage } from './runner-image.ts';

export async function openDocker({ settings, runnerDir, owner, report }: LauncherOptions): Promise<Launcher> {
  const docker = connectEngine(settings.dockerHost);
  const facts = await readEngineFacts(docker);
  const warnings = assessEngine(facts, settings);
  if (settings.python)
    report('DOCGRADE_PYTHON is for bubblewrap. Docker takes its Python from DOCGRADE_IMAGE.');
  const runtime = settings.dockerRuntime;
  const runtimeName = runtime ?? facts.DefaultRuntime;
  const plan = {
    limits: settings.limits,
    labels: { 'docgrade.owner': owner },
    runtime,
    gvisor: /runsc|gvisor/.test(`${runtimeName} ${facts.Runtimes[runtimeName]?.path}`),
    cpuQuota: facts.CpuCfsQuota,
  };
  const containers = new Containers(docker);
  await containers.sweep();

  return {
    name: 'docker',
    description: `Docker ${facts.ServerVersion}${plan.gvisor ? ' with gVisor' : ''}`,
    warnings,
    chooseDefault: (open) => open(settings.image ?? DEFAULT_BASE_IMAGE),
    async prepare(base) {
      if (isPath(base)) {
        throw unavailable(
          'Docker needs an image, not a path. For an interpreter, set DOCGRADE_SANDBOX=bubblewrap.',
        );
      }
      const build = () => ensureRunnerImage({ docker, runnerDir, report }, base);
      let image = await build();
      let rebuilding: ReturnType<typeof build> | undefined;
      const start = () => startContainer(docker, containers, containerOptions(image.tag, plan));
      return {
        fingerprint: image.baseId.replace('sha256:', '').slice(0, 16),
        start: () =>
          start().catch(async (fault) => {
            if (faultCode(fault) !== 404) throw fault;
            // Somebody has pruned the engine's images.
            rebuilding ??= build().finally(() => {
              rebuilding = undefined;
            });
            image = await rebuilding;
            return start();
          }),
      };
    },
    check: () => ask(docker, 'ping'),
    close: () => containers.close(),
  };
}
