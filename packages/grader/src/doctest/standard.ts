import { z } from 'zod';

/** How one example is judged, beyond what doctest does. */
export const standardSchema = z.object({
  /** Forgives numpy's scalars, `\r\n`, `DEBUG:` lines, an exception's message where none is expected, and a set's order. */
  looks: z.boolean(),
  /** Forgives the order of a dict, and of whatever is printed between braces. */
  order: z.boolean(),
  /** Forgives a float's digits past the ninth. */
  digits: z.boolean(),
  /** Takes a tab for the spaces that it became in the docstring. */
  tabs: z.boolean(),
  /** How the task wants the answer. Printing fails where it wants a `value`. */
  gives: z.enum(['value', 'print', 'either']),
  /** False where to equal everything is the task. */
  refusesWildcards: z.boolean(),
});
export type Standard = z.infer<typeof standardSchema>;

export const AS_DOCTEST: Standard = {
  looks: false,
  order: false,
  digits: false,
  tabs: false,
  gives: 'either',
  refusesWildcards: false,
};
