import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fingerprint } from './fingerprint.js';
import { ROOT, runStep, toolPath } from './project.js';

/** @typedef {{title: string, inputs: string[], output: string, args(): string[], env?: NodeJS.ProcessEnv}} Step */

/** @satisfies {Record<string, Step>} */
const STEPS = {
  client: {
    title: 'Generating the database client',
    inputs: ['prisma/schema', 'prisma.config.ts'],
    output: 'packages/course/src/generated/client.ts',
    args: () => [toolPath('prisma'), 'generate'],
    // Generating needs no schema engine, but Prisma downloads one unless this names some program.
    env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
  },
  cli: {
    title: 'Building the service',
    inputs: ['packages', 'apps/api', 'apps/cli', 'apps/worker', 'package.json'],
    output: 'dist/cli/main.js',
    args: () => ['scripts/bootstrap/bundle.js'],
  },
  web: {
    title: 'Building the dashboard',
    inputs: ['apps/web', 'packages/contract'],
    output: 'dist/web/index.html',
    args: () => [toolPath('vite'), 'build', '--config', 'apps/web/vite.config.ts'],
    env: { NODE_ENV: 'production' },
  },
};

/**
 * Runs those of the steps whose inputs have changed since they last succeeded.
 * @param {(keyof typeof STEPS)[]} names
 */
export function ensureBuilt(names = ['client', 'cli', 'web']) {
  for (const name of names) {
    /** @type {Step} */
    const step = STEPS[name];
    const stamp = join(ROOT, '.cache', 'built', name);
    const current = fingerprint(ROOT, [
      ...step.inputs,
      'package-lock.json',
      'tsconfig.json',
      'scripts/bootstrap',
    ]);
    const built = existsSync(join(ROOT, step.output)) && existsSync(stamp);
    if (built && readFileSync(stamp, 'utf8') === current) continue;

    rmSync(stamp, { force: true });
    runStep(step.title, [process.execPath, ...step.args()], { ...process.env, ...step.env });
    mkdirSync(dirname(stamp), { recursive: true });
    writeFileSync(stamp, current);
  }
}
