export { isDatabaseOutage } from './errors.ts';
export { openStore } from './open-store.ts';
export { type Rate, spendRate } from './rate.ts';
export type { Wait } from './signals.ts';
export type { Store } from './store.ts';
