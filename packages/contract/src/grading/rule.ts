import { z } from 'zod';

export const ruleSchema = z.object({
  kind: z.enum(['forbid', 'require']),
  /** A word of the rule vocabulary: `slice`, `import math`, `max()`, `.sort()`, `@property`. */
  rule: z.string(),
  /** The sentence or `Rules` line that states it. */
  source: z.string(),
  /** Only a rule read from prose may be dropped when the reference contradicts it. */
  origin: z.enum(['prose', 'cell', 'staff']),
  scope: z
    .string()
    .nullable()
    .default(null)
    .describe('The top-level function or class that it binds, with its helpers. Null for the whole file.'),
});
export type Rule = z.infer<typeof ruleSchema>;

/** A sentence that may be a rule, and is not enforced in full. */
export const listedSentenceSchema = z.object({
  sentence: z.string(),
  reason: z.string(),
  suggested: z
    .array(ruleSchema.pick({ kind: true, rule: true, scope: true }))
    .describe('The rules that come nearest to it. Empty when the vocabulary has none.'),
});
export type ListedSentence = z.infer<typeof listedSentenceSchema>;

/** A rule as a line of a `Rules` cell: `forbid in add_up: for`. */
export function ruleLine({ kind, rule, scope }: ListedSentence['suggested'][number]): string {
  return `${kind}${scope === null ? '' : ` in ${scope}`}: ${rule}`;
}
