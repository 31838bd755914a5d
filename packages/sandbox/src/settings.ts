import { availableParallelism } from 'node:os';
import { DEFAULT_LIMITS, DEFAULT_RUNTIME, InputError } from '@docgrade/contract';
import { z } from 'zod';

const KILOBYTE = 1024;
export const MEGABYTE = 1024 * KILOBYTE;

function numberBetween(least: number, most: number) {
  const error = `must be a number from ${least} to ${most}`;
  return z.coerce.number({ error }).min(least, error).max(most, error);
}

const wholeBetween = (least: number, most: number) =>
  numberBetween(least, most).int('must be a whole number');

const runtimesSchema = z.string().transform((text, context) => {
  const runtimes: { name: string; source: string }[] = [];
  for (const entry of text.split(',').filter((part) => part.trim())) {
    const [, written, source] = /^\s*([a-z\d][\w.-]*)\s*=\s*(\S.*?)\s*$/i.exec(entry) ?? [];
    const name = written?.toLowerCase();
    if (!name || !source) {
      context.addIssue('must be a list such as data=docgrade-data,old=/usr/bin/python3.9');
    } else if (name === DEFAULT_RUNTIME) {
      context.addIssue(`cannot name "${DEFAULT_RUNTIME}", which DOCGRADE_IMAGE or DOCGRADE_PYTHON sets`);
    } else if (runtimes.some((runtime) => runtime.name === name)) {
      context.addIssue(`names "${name}" twice`);
    } else {
      runtimes.push({ name, source });
    }
  }
  return runtimes;
});

export const sandboxSettingsSchema = z
  .object({
    DOCGRADE_SANDBOX: z
      .enum(['auto', 'docker', 'bubblewrap'], 'must be auto, docker or bubblewrap')
      .default('auto'),
    DOCGRADE_PYTHON: z.string().optional(),
    DOCGRADE_IMAGE: z
      .string()
      .regex(/^\w[\w./:@-]*$/, 'must name an image, such as python:3.13-slim')
      .optional(),
    DOCKER_HOST: z
      .string()
      .regex(/^(unix|tcp|https?|ssh|npipe):\/\/\S/, 'must be an address such as unix:///var/run/docker.sock')
      .optional(),
    DOCGRADE_DOCKER_RUNTIME: z
      .string()
      .regex(/^[\w.-]+$/, 'must name a runtime, such as runsc')
      .optional(),
    DOCGRADE_RUNTIMES: runtimesSchema.default([]),
    DOCGRADE_POOL_SIZE: wholeBetween(0, 256).default(Math.min(2 * availableParallelism(), 16)),
    DOCGRADE_LIMIT_TIME_SECONDS: numberBetween(0.1, 3600).default(DEFAULT_LIMITS.timeSeconds),
    DOCGRADE_LIMIT_MAX_TIME_SECONDS: numberBetween(0.1, 3600).optional(),
    DOCGRADE_LIMIT_MEMORY_MB: wholeBetween(32, 65_536).default(DEFAULT_LIMITS.memoryBytes / MEGABYTE),
    DOCGRADE_LIMIT_PROCESSES: wholeBetween(16, 4096).default(DEFAULT_LIMITS.processes),
    DOCGRADE_LIMIT_SCRATCH_MB: wholeBetween(1, 16_384).default(DEFAULT_LIMITS.scratchBytes / MEGABYTE),
    DOCGRADE_LIMIT_OUTPUT_KB: wholeBetween(1, 16_384).default(DEFAULT_LIMITS.outputBytes / KILOBYTE),
  })
  .refine((env) => (env.DOCGRADE_LIMIT_MAX_TIME_SECONDS ?? Infinity) >= env.DOCGRADE_LIMIT_TIME_SECONDS, {
    path: ['DOCGRADE_LIMIT_MAX_TIME_SECONDS'],
    error: 'must be at least DOCGRADE_LIMIT_TIME_SECONDS',
  })
  .refine((env) => !(env.DOCGRADE_DOCKER_RUNTIME && env.DOCGRADE_SANDBOX === 'bubblewrap'), {
    path: ['DOCGRADE_DOCKER_RUNTIME'],
    error: 'has no effect with DOCGRADE_SANDBOX=bubblewrap, so unset one of them',
  })
  .transform((env) => ({
    launcher: env.DOCGRADE_SANDBOX,
    python: env.DOCGRADE_PYTHON,
    image: env.DOCGRADE_IMAGE,
    dockerHost: env.DOCKER_HOST,
    dockerRuntime: env.DOCGRADE_DOCKER_RUNTIME,
    runtimes: env.DOCGRADE_RUNTIMES,
    poolSize: env.DOCGRADE_POOL_SIZE,
    limits: {
      timeSeconds: env.DOCGRADE_LIMIT_TIME_SECONDS,
      maxTimeSeconds:
        env.DOCGRADE_LIMIT_MAX_TIME_SECONDS ??
        Math.max(DEFAULT_LIMITS.maxTimeSeconds, env.DOCGRADE_LIMIT_TIME_SECONDS),
      memoryBytes: env.DOCGRADE_LIMIT_MEMORY_MB * MEGABYTE,
      processes: env.DOCGRADE_LIMIT_PROCESSES,
      scratchBytes: env.DOCGRADE_LIMIT_SCRATCH_MB * MEGABYTE,
      outputBytes: env.DOCGRADE_LIMIT_OUTPUT_KB * KILOBYTE,
    },
  }));
export type SandboxSettings = z.infer<typeof sandboxSettingsSchema>;

/** An empty value counts as unset, as Compose files and systemd units often leave them. */
export function readSandboxSettings(env: Record<string, string | undefined>): SandboxSettings {
  const given = Object.fromEntries(Object.entries(env).filter(([, value]) => value?.trim()));
  const parsed = sandboxSettingsSchema.safeParse(given);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) => {
    const name = String(path[0]);
    return `${name} ${message}. It is ${JSON.stringify(given[name])}.`;
  });
  throw new InputError('bad-setting', problems.join('\n'));
}
