import { z } from 'zod';

export const ruleSchema = z.object({
  kind: z.enum(['forbid', 'require']),
  /** A word of the rule vocabulary: `slice`, `import math`, `max()`, `.sort()`, `@property`. */
  rule: z.string(),
  /** The sentence or `Rules` line that states it. */
  source: z.string(),
  /** Only a rule read from prose may be dropped when the reference contradicts it. */
  origin: z.enum(['prose', 'cell', 'staff']),
});
export type Rule = z.infer<typeof ruleSchema>;
