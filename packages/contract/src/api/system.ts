import { z } from 'zod';
import { defineEndpoints } from './endpoint.ts';
import { instantSchema } from './fields.ts';

export const workerStatusSchema = z.object({
  host: z.string(),
  launcher: z.string(),
  runtimes: z.array(z.object({ name: z.string(), pythonVersion: z.string() })),
  healthy: z.boolean(),
  detail: z.string(),
  warm: z.number().int(),
  inUse: z.number().int(),
});
export type WorkerStatus = z.infer<typeof workerStatusSchema>;

export const systemStatusSchema = z.object({
  ready: z.boolean(),
  checks: z.array(z.object({ name: z.string(), ok: z.boolean(), detail: z.string() })),
  queueBackend: z.enum(['postgres', 'redis']),
  queues: z.array(
    z.object({
      name: z.string(),
      waiting: z.number().int(),
      running: z.number().int(),
      oldestWaitSeconds: z.number(),
    }),
  ),
  workers: z.array(
    workerStatusSchema.extend({ id: z.string(), startedAt: instantSchema, seenAt: instantSchema }),
  ),
  lastHour: z.object({ graded: z.number().int(), errors: z.number().int() }),
});
export type SystemStatus = z.infer<typeof systemStatusSchema>;

export const systemEndpoints = defineEndpoints({
  getSystemStatus: {
    method: 'GET',
    path: '/system',
    summary: 'Show the health of the queue and the workers',
    access: 'admin',
    response: systemStatusSchema,
  },
});
