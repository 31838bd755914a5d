export { type Consumer, consume, type JobTry, type JobTry as Attempt } from './consume.ts';
export { countDeliveries } from './deliveries.ts';
export type { Claim } from './jobs.ts';
export { repeat } from './repeat.ts';
export { jobSweeper, SWEEP_MS, sweepExpired, sweepJobs } from './sweep.ts';
export {
  checkReadiness,
  getSystemStatus,
  listLiveWorkers,
  listWorkerMetrics,
  measureQueues,
  recordHeartbeat,
  retireWorker,
} from './system-status.ts';
export { abandonTask, takeTask } from './tasks.ts';
