import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';

/** JSON Schema, and for a command the pairs of flags that it refuses together. */
export type Schema = z.core.JSONSchema.BaseSchema & { conflicts?: string[][] };

/** What docgrade accepts may widen. What it returns may gain fields, kinds and words, and keeps its types. */
export type Direction = 'accepts' | 'returns';

const FLOORS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const CEILINGS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];
/** Any other keyword is taken for a constraint, so that one which is new to this file cannot slip by. */
const UNDERSTOOD = [
  ...FLOORS,
  ...CEILINGS,
  ...['type', 'enum', 'const', 'default', 'items', 'conflicts'],
  ...['properties', 'required', 'additionalProperties'],
];

function variantsOf({ anyOf, oneOf, ...shared }: Schema): Schema[] {
  const listed =
    anyOf ?? oneOf ?? (Array.isArray(shared.type) ? shared.type.map((type) => ({ type })) : null);
  return listed?.flatMap((variant) => variantsOf({ ...shared, ...variant })) ?? [shared];
}

const holds = (wide: Schema, narrow: Schema) =>
  wide.type === undefined ||
  wide.type === narrow.type ||
  (wide.type === 'number' && narrow.type === 'integer');

const wordsOf = (schema: Schema) => schema.enum ?? ('const' in schema ? [schema.const] : null);

function wordBreaks(old: Schema, now: Schema, direction: Direction): string[] {
  const [before, after] = [wordsOf(old), wordsOf(now)];
  if (before && after)
    return before.filter((word) => !after.includes(word)).map((word) => `lost ${JSON.stringify(word)}`);
  if (direction === 'accepts') return after ? ['takes only listed values'] : [];
  return before ? ['is no longer one of a list'] : [];
}

function narrowings(before: Schema, now: Schema): string[] {
  const old = { minimum: before.exclusiveMinimum, maximum: before.exclusiveMaximum, ...before };
  const tighter = [
    ...FLOORS.filter((key) => now[key] > (old[key] ?? -Infinity)),
    ...CEILINGS.filter((key) => now[key] < (old[key] ?? Infinity)),
    ...Object.keys(now).filter((key) => !UNDERSTOOD.includes(key) && !isDeepStrictEqual(old[key], now[key])),
  ];
  const conflicts = (now.conflicts ?? []).filter(
    (pair) =>
      pair.every((flag) => old.properties?.[flag]) && !old.conflicts?.some((was) => `${was}` === `${pair}`),
  );
  return [
    ...tighter.map((key) => `has a tighter ${key}`),
    ...conflicts.map((pair) => `refuses ${pair.join(' with ')}`),
    ...(now.required ?? []).filter((name) => !old.required?.includes(name)).map((name) => `requires ${name}`),
    ...(now.additionalProperties === false && old.additionalProperties !== false
      ? ['refuses other fields']
      : []),
    ...('default' in old && !isDeepStrictEqual(old.default, now.default) ? ['has another default'] : []),
  ];
}

function loosenings(old: Schema, now: Schema): string[] {
  const optional = (old.required ?? []).filter(
    (name) => now.properties?.[name] && !now.required?.includes(name),
  );
  return [
    ...optional.map((name) => `may lack ${name}`),
    ...(old.format && old.format !== now.format ? [`is no longer a ${old.format}`] : []),
  ];
}

function variantBreaks(old: Schema, now: Schema, direction: Direction, path: string): string[] {
  const inside = (before: unknown, after: unknown, step: string) =>
    before || after ? schemaBreaks(before || {}, after || {}, direction, path + step) : [];
  const own = [
    ...wordBreaks(old, now, direction),
    ...(direction === 'accepts' ? narrowings : loosenings)(old, now),
  ];
  return [
    ...own.map((fault) => `${path} ${fault}`),
    ...Object.entries(old.properties ?? {}).flatMap(([name, before]) =>
      now.properties?.[name] ? inside(before, now.properties[name], `.${name}`) : [`${path}.${name} is gone`],
    ),
    ...inside(old.items, now.items, '[]'),
    ...inside(old.additionalProperties, now.additionalProperties, '.*'),
  ];
}

/** How `now` would fail a program that was written against `old`. */
export function schemaBreaks(old: Schema, now: Schema, direction: Direction, path: string): string[] {
  const [before, after] = [variantsOf(old), variantsOf(now)];
  const fits = (was: Schema, is: Schema) => (direction === 'accepts' ? holds(is, was) : holds(was, is));
  const strangers = direction === 'returns' ? after.filter((is) => !before.some((was) => fits(was, is))) : [];
  if (strangers.length > 0) return strangers.map(({ type }) => `${path} may be ${type ?? 'anything'}`);

  return before.flatMap((was) => {
    const [nearest] = after
      .filter((is) => fits(was, is))
      .map((is) => variantBreaks(was, is, direction, path))
      .sort((a, b) => a.length - b.length);
    if (nearest) return nearest;
    return direction === 'returns' && was.type === 'null'
      ? []
      : [`${path} is no longer ${was.type ?? 'anything'}`];
  });
}
