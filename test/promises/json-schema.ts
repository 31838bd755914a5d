import { z } from 'zod';
import type { Direction, Schema } from './schema-breaks.ts';

const PROSE = ['$schema', 'description', 'title', 'examples', 'deprecated'];
/** A reader of an answer leans on its fields, types and formats, and on none of these. */
const UNPROMISED = ['pattern', 'minimum', 'maximum', 'propertyNames', 'default'];

/** Leaves out all that promises nothing. */
export function compact(schema: Schema, direction: Direction): Schema {
  const inner = (child: Schema) => compact(child, direction);
  const entries = Object.entries(schema).flatMap(([key, value]) => {
    if (PROSE.includes(key)) return [];
    if (direction === 'returns' && (UNPROMISED.includes(key) || (key === 'additionalProperties' && !value)))
      return [];
    if (key === 'properties')
      return [[key, Object.fromEntries(Object.entries(value).map(([name, child]) => [name, inner(child)]))]];
    if (key === 'anyOf' || key === 'oneOf') return [[key, value.map(inner)]];
    return [[key, value && (key === 'items' || key === 'additionalProperties') ? inner(value) : value]];
  });
  return Object.fromEntries(entries);
}

export const accepted = (schema: z.ZodType) => compact(z.toJSONSchema(schema, { io: 'input' }), 'accepts');

export const returned = (schema: z.ZodType) => compact(z.toJSONSchema(schema, { io: 'output' }), 'returns');

export const objectOf = (fields: [string, Schema][], required: string[] = []): Schema => ({
  type: 'object',
  properties: Object.fromEntries(fields),
  required,
});
