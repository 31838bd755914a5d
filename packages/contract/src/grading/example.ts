import { z } from 'zod';

export const doctestFlagSchema = z.enum([
  'DONT_ACCEPT_TRUE_FOR_1',
  'DONT_ACCEPT_BLANKLINE',
  'NORMALIZE_WHITESPACE',
  'ELLIPSIS',
  'IGNORE_EXCEPTION_DETAIL',
  'SKIP',
]);
export type DoctestFlag = z.infer<typeof doctestFlagSchema>;

/** One `>>>` example, with the fields of CPython's `doctest.Example`. */
export const exampleSchema = z.object({
  /** Without prompts; ends with a newline. */
  source: z.string(),
  /** Empty, or ends with a newline. */
  expected: z.string(),
  /** The exception's own lines, when `expected` is a traceback. */
  expectedException: z.string().nullable(),
  /** The directives in force for this example. */
  flags: z.array(doctestFlagSchema),
});
export type Example = z.infer<typeof exampleSchema>;

/** The examples of one docstring. They share a copy of the module's globals. */
export const exampleGroupSchema = z.object({
  /** Empty for the module, else the dotted name of the function or class. */
  name: z.string(),
  examples: z.array(exampleSchema),
});
export type ExampleGroup = z.infer<typeof exampleGroupSchema>;
