import { readServices, type Service, VARIABLES } from '../../scripts/machine/variables.ts';

/**
 * What `npm test` set up. An entry is undefined where this machine lacks it: use `describe.runIf`.
 * Spell out `services.NAME`, because that is how `npm test` learns what to start.
 */
export const services = new Proxy(readServices(process.env), {
  get(found, service: Service) {
    if (process.env.CI === 'true' && service in VARIABLES && !found[service]) {
      throw new Error(
        `With CI=true nothing may be skipped. Run \`npm test\`, which sets ${VARIABLES[service].name}.`,
      );
    }
    return found[service];
  },
});

/** For a test that grades in any sandbox. `npm test` starts an engine for it only where bubblewrap does not work. */
export const hasSandbox = () => Boolean(services.bubblewrap || services.dockerHost);
