import { z } from 'zod';
import { defineEndpoints } from './endpoint.ts';
import { idSchema, listOf, waitSchema } from './fields.ts';
import { importStatusSchema } from './imports.ts';

const importAgainSchema = z
  .string()
  .nullable()
  .describe('What reading it again could not mend. Importing its file can.');

export const outdatedExerciseSchema = z.object({
  slug: z.string(),
  name: z.string(),
  canReread: z.boolean().describe('False once it has been read again.'),
  importAgain: importAgainSchema,
});
export type OutdatedExercise = z.infer<typeof outdatedExerciseSchema>;

export const rereadReportSchema = z.object({
  exercises: z.array(
    z.object({
      slug: z.string(),
      name: z.string(),
      version: z.number().int(),
      warnings: z.array(z.string()),
      importAgain: importAgainSchema,
    }),
  ),
  regradeId: idSchema
    .nullable()
    .describe('A preview for the whole course. Null when no exercise got a new version.'),
});
export type RereadReport = z.infer<typeof rereadReportSchema>;

export const rereadSchema = importStatusSchema.extend({ report: rereadReportSchema.nullable() });
export type Reread = z.infer<typeof rereadSchema>;

export const rereadEndpoints = defineEndpoints({
  listOutdatedExercises: {
    method: 'GET',
    path: '/courses/:course/outdated-exercises',
    summary: 'List the exercises that an earlier release read',
    access: 'staff',
    response: listOf(outdatedExerciseSchema),
  },
  startReread: {
    method: 'POST',
    path: '/courses/:course/rereads',
    summary: 'Read those exercises again, and preview a regrade',
    access: 'staff',
    description:
      'Their new versions grade new uploads at once. Earlier results stay until the regrade is applied.',
    response: rereadSchema,
    status: 202,
  },
  getReread: {
    method: 'GET',
    path: '/courses/:course/rereads/:rereadId',
    summary: 'Show the progress of reading exercises again',
    access: 'staff',
    query: z.object({ wait: waitSchema(0) }),
    response: rereadSchema,
  },
});
