import { z } from 'zod';

/** Never `javascript:` and the like: these URLs end up in redirects and forms. */
export const webUrl = z.url({ protocol: /^https?$/ });

/** PHP platforms send some ids as numbers. */
export const id = z.union([
  z
    .string()
    .min(1)
    .max(255)
    .regex(/^[^\0]*$/),
  z.number().transform(String),
]);

/** An optional value that is absent, null, empty or of another shape must not stop a launch. */
export const optional = <T>(schema: z.ZodType<T>) => schema.nullable().catch(null);

export const optionalText = optional(
  z.union([z.string(), z.number().transform(String)]).transform(
    (text) =>
      text
        .slice(0, 1000)
        .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
        .trim() || null,
  ),
);
