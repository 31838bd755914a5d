import { setImmediate as settle } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Quarantine } from './quarantine.ts';

function jobs() {
  const running = new Map<string, () => void>();
  return {
    job: (name: string) => () => new Promise<void>((resolve) => running.set(name, resolve)),
    async after(name?: string) {
      running.get(name ?? '')?.();
      running.delete(name ?? '');
      await settle();
      return [...running.keys()];
    },
  };
}

test('a suspect runs alone in its queue, and other queues go on', async () => {
  const quarantine = new Quarantine();
  const { job, after } = jobs();

  void quarantine.together('grade', job('early'));
  void quarantine.apart('grade', job('suspect 1'));
  void quarantine.apart('grade', job('suspect 2'));
  void quarantine.together('grade', job('late'));
  void quarantine.together('task', job('task'));

  expect(await after()).toEqual(['early', 'task']);
  expect(await after('early')).toEqual(['task', 'suspect 1']);
  expect(await after('suspect 1')).toEqual(['task', 'suspect 2']);
  expect(await after('suspect 2')).toEqual(['task', 'late']);
});

test("a suspect is passed over while another queue's runs, and holds up nothing meanwhile", async () => {
  const quarantine = new Quarantine();
  const { job, after } = jobs();

  void quarantine.apart('import', job('import'));
  await quarantine.apart('grade', job('suspect'));
  void quarantine.together('grade', job('upload'));

  expect(await after()).toEqual(['upload', 'import']);
});

test('a suspect that throws frees its queue', async () => {
  const quarantine = new Quarantine();
  await expect(quarantine.apart('grade', () => Promise.reject(new Error('lost')))).rejects.toThrow('lost');
  expect(await quarantine.together('grade', async () => 'ran')).toBe('ran');
});
