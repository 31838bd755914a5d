import { readServices, SERVICES, VARIABLES } from '../../scripts/machine/variables.ts';

/** What `npm test` set up. An entry is undefined where this machine lacks it: use `describe.runIf`. */
export const services = readServices(process.env);

const missing = SERVICES.filter((service) => !services[service]).map((service) => VARIABLES[service].name);
if (process.env.CI === 'true' && missing.length > 0) {
  throw new Error(`With CI=true nothing may be skipped. Run \`npm test\`, which sets ${missing.join(', ')}.`);
}
