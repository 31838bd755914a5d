export { type Consumer, consume } from './consume.ts';
export type { Claim } from './jobs.ts';
export { repeat } from './repeat.ts';
export { sweepExpired, sweepJobs } from './sweep.ts';
export { checkReadiness, getSystemStatus, recordHeartbeat, retireWorker } from './system-status.ts';
export { abandonTask, takeTask } from './tasks.ts';
