import { z } from 'zod';

/** Postgres stores neither NUL nor half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

export function text(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength)
    .refine((value) => !UNSTORABLE.test(value), 'must not hold a NUL character or broken Unicode');
}

/** One trimmed line, such as a name or a title. */
export function line(maxLength = 200): z.ZodString {
  return text(maxLength)
    .trim()
    .min(1, 'must not be empty')
    .refine((value) => !/\p{Cc}/u.test(value), 'must be one line of text');
}

export const slugSchema = z
  .string()
  .max(80)
  .regex(/^[a-z0-9]+(?:-[a-z0-9]+)*$/, 'must be lower-case letters and digits, with single hyphens between');

export const emailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .regex(/^[^\s@\p{C}]+@[^\s@\p{C}]+$/u, 'must be an email address');

export const loginSchema = line(254).toLowerCase();

export const idSchema = z.uuid();

export const instantSchema = z.iso.datetime().describe('An instant, in UTC.');

/** `?flag=true`; false when absent. */
export const flagSchema = z.stringbool().default(false);

export function waitSchema(defaultSeconds: number): z.ZodDefault<z.ZodCoercedNumber<number>> {
  return z.coerce
    .number<number>()
    .min(0)
    .default(defaultSeconds)
    .describe('Seconds to wait for the work to end. More than 300 counts as 300.');
}

export const pageQuerySchema = z.object({
  cursor: text(200).optional().describe('The `nextCursor` of the page before.'),
  limit: z.coerce.number<number>().int().min(1).max(1000).default(100),
});
export type PageQuery = z.output<typeof pageQuerySchema>;

export interface Page<T> {
  items: T[];
  nextCursor: string | null;
}

export function listOf<T extends z.ZodType>(
  item: T,
): z.ZodObject<{ items: z.ZodArray<T>; nextCursor: z.ZodNullable<z.ZodString> }> {
  return z.object({ items: z.array(item), nextCursor: z.string().nullable() });
}

export const progressSchema = z.object({ done: z.number().int(), total: z.number().int() });

export const personSchema = z.object({ userId: idSchema, name: z.string() });
