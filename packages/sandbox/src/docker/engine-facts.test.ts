import { expect, test } from 'vitest';
import { assessEngine, type EngineFacts } from './engine-facts.ts';

const SOUND: EngineFacts = {
  ServerVersion: '27.0.0',
  OSType: 'linux',
  DefaultRuntime: 'runc',
  MemoryLimit: true,
  SwapLimit: true,
  PidsLimit: true,
  CpuCfsQuota: true,
  Runtimes: { runc: {} },
};
const assess = (facts: Partial<EngineFacts>) =>
  assessEngine({ ...SOUND, ...facts }, { dockerRuntime: undefined });

test('an engine that would drop the memory or process limit is refused', () => {
  expect(() => assess({ MemoryLimit: false })).toThrow('cgroup_enable=memory');
  expect(() => assess({ PidsLimit: false })).toThrow('pids cgroup');
});

test('an engine that cannot limit swap works, with a warning', () => {
  expect(assess({})).toEqual([]);
  expect(assess({ SwapLimit: false })).toEqual([expect.stringContaining('swapaccount=1')]);
});
