import { canStartRedis } from '../../../scripts/machine/redis.ts';
import { services } from '../../support/services.ts';

export type Backend = 'postgres' | 'redis';

/** The long form, `DOCGRADE_TEST_FAULT_ROUNDS=N`, has every fault on both queue backends, N times over. */
const ROUNDS = Number(process.env.DOCGRADE_TEST_FAULT_ROUNDS ?? 0);

export const canRun = Boolean(services.bubblewrap);
export const BOTH: Backend[] = canStartRedis() ? ['postgres', 'redis'] : ['postgres'];
export const PATIENTLY = { timeout: 120_000, interval: 100 };

/** The backends to run a fault on, given those that the short form uses. */
export function backends(...short: Backend[]): Backend[] {
  const available = short.filter((backend) => BOTH.includes(backend));
  return ROUNDS > 0 ? Array.from({ length: ROUNDS }, () => BOTH).flat() : available;
}
