import type { JobTry } from '@docgrade/course';
import { Counter, Histogram, Registry } from 'prom-client';
import type { Grader } from './grader.ts';

const BUCKETS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60, 600];

export interface WorkerMetrics {
  onAttempt(attempt: JobTry): void;
  /** The same grader, with its verdicts counted. */
  observe(grader: Grader): Grader;
  /** For the heartbeat: a worker listens on no port, so the API serves its figures. */
  snapshot(): Promise<unknown>;
}

export function createWorkerMetrics(): WorkerMetrics {
  const registry = new Registry();
  const registers = [registry];
  const jobs = new Counter({
    name: 'docgrade_jobs_total',
    help: 'Tries at jobs, by how they ended.',
    labelNames: ['queue', 'outcome'],
    registers,
  });
  const verdicts = new Counter({
    name: 'docgrade_verdicts_total',
    help: 'Verdicts on uploads.',
    labelNames: ['verdict'],
    registers,
  });
  const byQueue = (name: string, help: string): Histogram =>
    new Histogram({ name, help, labelNames: ['queue'], buckets: BUCKETS, registers });
  const waited = byQueue('docgrade_job_wait_seconds', 'Time from when a job was due until it was taken.');
  const worked = byQueue('docgrade_job_seconds', 'Time from taking a job until its outcome was stored.');

  return {
    onAttempt({ queue, outcome, waitedSeconds, seconds }) {
      jobs.inc({ queue, outcome });
      waited.observe({ queue }, waitedSeconds);
      if (outcome === 'done') worked.observe({ queue }, seconds);
    },
    observe: (grader) => ({
      ...grader,
      async grade(submission) {
        const outcome = await grader.grade(submission);
        verdicts.inc({ verdict: outcome.grading.result.verdict });
        return outcome;
      },
    }),
    snapshot: () => registry.getMetricsAsJSON(),
  };
}
