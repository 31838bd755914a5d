import { z } from 'zod';
import { lessonFindingSchema } from '../grading/chapter.ts';
import { questionSchema } from '../grading/exercise.ts';
import { listedSentenceSchema, ruleSchema } from '../grading/rule.ts';
import { defineEndpoints } from './endpoint.ts';
import { flagSchema, idSchema, line, progressSchema, waitSchema } from './fields.ts';

export const importedExerciseSchema = z.object({
  slug: z.string(),
  name: z.string(),
  chapter: z.string(),
  change: z.enum(['added', 'updated', 'unchanged']),
  version: z.number().int(),
  starter: z.string(),
  rules: z.array(ruleSchema),
  unenforced: z.array(z.string()),
  // A report is kept for a day, so an upgrade may find one without these two.
  listed: z.array(listedSentenceSchema).default([]),
  questions: z.array(questionSchema).default([]),
  warnings: z.array(z.string()),
  draftReasons: z.array(z.string()),
  referenceStatus: z.enum(['none', 'passes', 'fails']),
});
export type ImportedExercise = z.infer<typeof importedExerciseSchema>;

export const importReportSchema = z.object({
  exercises: z.array(importedExerciseSchema),
  chapters: z.array(
    z.object({
      slug: z.string(),
      title: z.string(),
      hasLesson: z.boolean(),
      lessonFindings: z.array(lessonFindingSchema),
    }),
  ),
  warnings: z.array(z.string()),
  dryRun: z.boolean(),
});
export type ImportReport = z.infer<typeof importReportSchema>;

export const importStatusSchema = z.object({
  id: idSchema,
  status: z.enum(['queued', 'running', 'done', 'error']),
  progress: progressSchema,
  report: importReportSchema.nullable(),
  error: z.string().nullable(),
});
export type ImportStatus = z.infer<typeof importStatusSchema>;

export const importEndpoints = defineEndpoints({
  importChapters: {
    method: 'POST',
    path: '/courses/:course/chapters',
    summary: 'Import exercise files, pages or a zip',
    access: 'instructor',
    description:
      'A file name may hold a relative path. Importing again makes new versions of what changed and nothing else.',
    upload: 'many',
    query: z.object({
      draft: flagSchema.describe('Keep new chapters and exercises from students.'),
      dryRun: flagSchema.describe('Report, and store nothing.'),
      title: line().optional().describe('The title of the chapter that loose files make.'),
      wait: waitSchema(300),
    }),
    response: importReportSchema,
    status: 201,
    pending: importStatusSchema,
  },
  getImport: {
    method: 'GET',
    path: '/courses/:course/imports/:importId',
    summary: 'Show the progress of an import',
    access: 'instructor',
    query: z.object({ wait: waitSchema(0) }),
    response: importStatusSchema,
  },
});
