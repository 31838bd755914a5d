import { z } from 'zod';
import { defineEndpoints } from './endpoint.ts';
import {
  idSchema,
  instantSchema,
  line,
  listOf,
  pageQuerySchema,
  personSchema,
  progressSchema,
  waitSchema,
} from './fields.ts';

/** The fields narrow each other. With none, it is the whole course. */
export const regradeScopeSchema = z.strictObject({
  submissionId: idSchema.optional(),
  userId: idSchema.optional(),
  exercise: line().optional(),
  chapter: line().optional(),
});
export type RegradeScope = z.infer<typeof regradeScopeSchema>;

export const regradeSummarySchema = z.object({
  id: idSchema,
  scope: regradeScopeSchema,
  preview: z.boolean(),
  status: z.enum(['running', 'ready', 'applied', 'discarded']).describe('A preview stops at `ready`.'),
  progress: progressSchema,
  failed: z.number().int().describe('Submissions that could not be run. They keep their result.'),
  createdAt: instantSchema,
});
export type RegradeSummary = z.infer<typeof regradeSummarySchema>;

export const regradeSchema = regradeSummarySchema.extend({
  outdated: z.boolean().describe('A preview that cannot be applied, as an exercise has a newer version.'),
  changes: z
    .array(
      z.object({
        student: personSchema,
        exercise: z.string(),
        before: z.number().nullable(),
        after: z.number().nullable(),
      }),
    )
    .describe('Whose points would change, or did. Empty while it runs.'),
});
export type Regrade = z.infer<typeof regradeSchema>;

export const regradeEndpoints = defineEndpoints({
  startRegrade: {
    method: 'POST',
    path: '/courses/:course/regrades',
    summary: 'Grade earlier submissions against the current version',
    access: 'staff',
    body: regradeScopeSchema.extend({
      preview: z.boolean().default(false).describe('Change no grade until it is applied.'),
    }),
    response: regradeSchema,
    status: 202,
  },
  listRegrades: {
    method: 'GET',
    path: '/courses/:course/regrades',
    summary: 'List regrades, newest first',
    access: 'staff',
    query: pageQuerySchema,
    response: listOf(regradeSummarySchema),
  },
  getRegrade: {
    method: 'GET',
    path: '/courses/:course/regrades/:regradeId',
    summary: "Show a regrade's progress and changes",
    access: 'staff',
    query: z.object({ wait: waitSchema(0) }),
    response: regradeSchema,
  },
  applyRegrade: {
    method: 'POST',
    path: '/courses/:course/regrades/:regradeId/apply',
    summary: 'Apply a preview',
    access: 'staff',
    response: regradeSchema,
  },
  discardRegrade: {
    method: 'DELETE',
    path: '/courses/:course/regrades/:regradeId',
    summary: 'Stop a regrade, or discard a preview',
    access: 'staff',
    response: 'none',
  },
});
