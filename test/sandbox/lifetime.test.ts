import { describe, expect, onTestFinished, test } from 'vitest';
import { connectEngine } from '../../packages/sandbox/src/docker/engine.ts';
import { services } from '../support/services.ts';
import { LAUNCHERS, SETUPS, startOwner } from './testing/owner.ts';

const STUBBORN_LOOP = `
import os, signal
signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
if os.fork() == 0: os.setsid()
while True: pass`;

async function start(...options: Parameters<typeof startOwner>) {
  const owner = await startOwner(...options);
  onTestFinished(() => owner.stop());
  await expect.poll(owner.state).toMatchObject({ warm: 1, ok: true });
  return owner;
}

for (const setup of SETUPS) {
  describe.runIf(setup.available)(setup.title, () => {
    async function startLooping() {
      const owner = await start(setup);
      const perSandbox = owner.processes().length;
      expect(perSandbox).toBeGreaterThan(0);
      const running = owner.run(STUBBORN_LOOP);
      await expect.poll(() => owner.processes().length).toBe(2 * perSandbox + 1);
      return { owner, running };
    }

    test('close leaves nothing, and work in progress gets a fault', async () => {
      const { owner, running } = await startLooping();
      await owner.close();
      expect(owner.processes()).toEqual([]);
      expect(await owner.containers()).toEqual([]);
      expect(await running).toEqual({ kind: 'SandboxFault' });
      expect(await owner.run('pass')).toEqual({ kind: 'SandboxFault' });
    });

    test('kill -9 of the worker ends a sandbox in an endless loop', async () => {
      const { owner } = await startLooping();
      await expect.poll(owner.state).toMatchObject({ warm: 1 });
      await owner.kill();
      await expect.poll(owner.processes).toEqual([]);
      await expect.poll(owner.containers).toEqual([]);
    });

    test('a sandbox that died while it waited is replaced', async () => {
      const owner = await start(setup);
      const [first, ...rest] = owner.processes();
      const [container] = await owner.containers();
      if (container) await connectEngine(services.dockerHost).getContainer(container.Id).kill();
      else process.kill(Number(first), 'SIGKILL');
      await expect
        .poll(() => owner.processes().filter((pid) => pid !== first && !rest.includes(pid)))
        .not.toEqual([]);
      expect(await owner.result('result = 6 * 7')).toBe(42);
    });

    test('a burst beyond the pool is served, each in a sandbox of its own', async () => {
      const owner = await start(setup);
      const code =
        'import os; open(os.urandom(8).hex() + ".mine", "w").close(); import glob; result = len(glob.glob("*.mine"))';
      expect(await Promise.all(Array.from({ length: 8 }, () => owner.result(code)))).toEqual(
        Array(8).fill(1),
      );
      await expect.poll(owner.state).toMatchObject({ warm: 1, inUse: 0 });
    });
  });
}

const [docker, bubblewrap] = LAUNCHERS;

test.runIf(bubblewrap.available && process.getuid?.() === 0)(
  'two workers run by root never share a uid',
  async () => {
    const owners = await Promise.all([start(bubblewrap), start(bubblewrap)]);
    const [first, second] = await Promise.all(
      owners.map((owner) => owner.result('import os; result = os.getuid()')),
    );
    expect(first).not.toBe(second);
  },
);

test.runIf(docker.available)(
  "a new worker sweeps up a dead one's container, and spares a live one's",
  async () => {
    const engine = connectEngine(services.dockerHost);
    const [dead, live] = await Promise.all([start(docker), start(docker)]);
    // As when a worker dies between creating a container and starting it.
    const leaveUnstarted = async (owner: typeof dead) => {
      const [warm] = await owner.containers();
      return engine.createContainer({ Image: warm?.Image, Labels: warm?.Labels, Cmd: ['python3'] });
    };
    await leaveUnstarted(dead);
    const spared = await leaveUnstarted(live);
    onTestFinished(() => spared.remove());
    await dead.kill();

    await start(docker);
    await expect.poll(dead.containers).toEqual([]);
    expect(await live.containers()).toHaveLength(2);
  },
);
