import { readdirSync, readFileSync } from 'node:fs';
import type { z } from 'zod';
import { settingsSchema } from '../../apps/cli/src/settings.ts';
import { sandboxSettingsSchema } from '../../packages/sandbox/src/settings.ts';
import { accepted, objectOf } from './json-schema.ts';
import type { Part } from './surface.ts';

const DEFAULT_FOLLOWS_THE_MACHINE = [
  'XDG_DATA_HOME',
  'DOCGRADE_CONCURRENCY',
  'DOCGRADE_LOG_LEVEL',
  'DOCGRADE_POOL_SIZE',
];

/** Values for the settings that code checks, which a JSON Schema cannot show. */
const SAMPLES: Record<string, string[]> = {
  DOCGRADE_PUBLIC_URL: ['https://grade.example.org', 'http://localhost:3000/'],
  DOCGRADE_EXAMPLE_COURSE: ['true', 'false', '1', '0', 'yes', 'no', 'on', 'off'],
  DOCGRADE_TRUST_PROXY: ['loopback', 'linklocal', 'uniquelocal', '10.0.0.0/8, ::1'],
  DOCGRADE_RUNTIMES: ['data=docgrade-data', 'Data=/opt/data/bin/python, old=/usr/bin/python3.9'],
};

function settingOf(name: string, schema: z.ZodType): Part[string] {
  const { default: _, ...value } = accepted(schema);
  const unset = schema.safeParse(undefined);
  if (unset.data !== undefined && !DEFAULT_FOLLOWS_THE_MACHINE.includes(name)) value.default = unset.data;
  const samples = SAMPLES[name]?.filter((sample) => schema.safeParse(sample).success);
  return {
    accepts: objectOf(
      [['value', value], ...(samples ? [['samples', { enum: samples }]] : [])],
      unset.success ? [] : ['value'],
    ),
  };
}

/** The commands that call a server read theirs straight from the environment. */
function clientSettings(): string[] {
  const folder = new URL('../../apps/cli/src/remote/', import.meta.url);
  return readdirSync(folder)
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .flatMap((file) => readFileSync(new URL(file, folder), 'utf8').split('\n'))
    .filter((line) => line.includes('process.env'))
    .flatMap((line) => line.match(/\b[A-Z]+_[A-Z_]+\b/g) ?? []);
}

export function readSettingShapes(): Part {
  const shapes = { ...settingsSchema.in.shape, ...sandboxSettingsSchema.in.shape };
  return Object.fromEntries([
    ...clientSettings().map((name) => [name, { accepts: objectOf([['value', { type: 'string' }]]) }]),
    ...Object.entries(shapes).map(([name, schema]) => [name, settingOf(name, schema)]),
  ]);
}
