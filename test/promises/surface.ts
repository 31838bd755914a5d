import {
  importedExerciseSchema,
  importReportSchema,
  resultSchema,
  webhookDataSchemas,
} from '@docgrade/contract';
import { readCommands } from './commands.ts';
import { readExports } from './exports.ts';
import { returned } from './json-schema.ts';
import { readRoutes } from './routes.ts';
import { type Direction, type Schema, schemaBreaks } from './schema-breaks.ts';
import { readSettingShapes } from './settings.ts';

/** Routes, commands or the like, by name. */
export type Part = Record<string, Partial<Record<Direction, Schema>>>;
/** All that another program can be written against. */
export type Surface = Record<string, Part>;

const inspectionSchema = importReportSchema
  .omit({ dryRun: true })
  .extend({ exercises: importedExerciseSchema.omit({ change: true, version: true }).array() });

export async function readSurface(): Promise<Surface> {
  return {
    openapi: readRoutes(),
    commands: await readCommands(),
    settings: readSettingShapes(),
    webhooks: Object.fromEntries(
      Object.entries(webhookDataSchemas).map(([type, data]) => [type, { returns: returned(data) }]),
    ),
    printed: { inspect: { returns: returned(inspectionSchema) }, grade: { returns: returned(resultSchema) } },
    exports: await readExports(),
  };
}

export function surfaceBreaks(released: Surface, now: Surface): string[] {
  return Object.entries(released).flatMap(([part, entries]) =>
    Object.entries(entries).flatMap(([name, entry]) =>
      Object.entries(entry).flatMap(([direction, schema]) => {
        const path = `${part}: ${name}: ${direction}`;
        const current = now[part]?.[name]?.[direction];
        return current ? schemaBreaks(schema, current, direction, path) : [`${path} is gone`];
      }),
    ),
  );
}
