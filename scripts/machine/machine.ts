import { NUMPY_IMAGE, PYTHON_IMAGE } from './base-images.ts';
import { canStartDockerEngine, startDockerEngine } from './docker-engine.ts';
import { useExistingEngine } from './existing-engine.ts';
import { findBubblewrap, findChromium, findNumpyPython, installMissing } from './host-programs.ts';
import { startTestPostgres } from './postgres.ts';
import { startRedis } from './redis.ts';
import { readServices, SERVICES, type Service, toEnvironment, VARIABLES } from './variables.ts';

export interface Machine {
  environment: Record<string, string>;
  /** One line for each kind of suite that cannot run here, with the cause. */
  gaps: string[];
  stop(): Promise<void>;
}

/** Provides every service that the environment does not name already, as far as this machine allows. */
export async function setUpMachine(): Promise<Machine> {
  const services = readServices(process.env);
  const causes = new Map<Service, string>();
  const started: { stop(): Promise<void> }[] = [];
  const keep = <T extends { stop(): Promise<void> }>(service: T) => {
    started.push(service);
    return service;
  };

  async function provide(service: Service, find: () => Promise<string | undefined>): Promise<void> {
    services[service] ??= await find().catch((error: Error) => void causes.set(service, error.message));
  }

  async function provideEngine(): Promise<string | undefined> {
    if (!canStartDockerEngine())
      return Object.assign(services, await useExistingEngine(services.baseImage)).dockerHost;
    const { host } = keep(await startDockerEngine([PYTHON_IMAGE, NUMPY_IMAGE]));
    Object.assign(services, { baseImage: PYTHON_IMAGE.name, numpyImage: NUMPY_IMAGE.name });
    return host;
  }

  await installMissing(services);
  await Promise.all([
    provide('dockerHost', provideEngine),
    provide('postgresUrl', async () => keep(await startTestPostgres()).url),
    provide('redisUrl', async () => keep(await startRedis()).url),
    provide('bubblewrap', findBubblewrap),
    provide('numpyPython', findNumpyPython),
    provide('chromium', findChromium),
  ]);

  const missing = SERVICES.filter((name) => !services[name] && (name !== 'baseImage' || services.dockerHost));
  return {
    environment: toEnvironment(services),
    gaps: missing.map((service) => {
      const { name, suites } = VARIABLES[service];
      return `the ${suites}: ${causes.get(service) ?? `nothing usable was found, and ${name} is not set`}`;
    }),
    stop: async () => void (await Promise.all(started.map((service) => service.stop()))),
  };
}
