import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { type Owner, SETUPS, startOwner } from './testing/owner.ts';

const MEGABYTE = 1024 * 1024;

for (const setup of SETUPS) {
  describe.runIf(setup.available)(setup.title, () => {
    let owner: Owner;
    beforeAll(async () => {
      owner = await startOwner(setup, { SAMPLE_SECRET: 'sample-secret-value' });
    });
    afterAll(() => owner?.stop());

    test('a listener on the host cannot be reached', async () => {
      let connections = 0;
      const server = createServer((socket) => {
        connections++;
        socket.destroy();
      }).listen(0, '127.0.0.1');
      onTestFinished(() => void server.close());
      await once(server, 'listening');
      const { port } = server.address() as AddressInfo;
      const outcome = await owner.result(
        `import socket; socket.create_connection(("127.0.0.1", ${port}), 5)`,
      );
      expect(outcome).toMatch(/^(ConnectionRefusedError|OSError)$/);
      expect(connections).toBe(0);
    });

    test('there is no route out', async () => {
      const routes = await owner.result('result = [line.split()[0] for line in open("/proc/net/route")][1:]');
      expect((routes as string[]).filter((device) => device !== 'lo')).toEqual([]);
    });

    test('a host file that anybody may read is not there, and nothing is written beside it', async () => {
      const folder = mkdtempSync(join(tmpdir(), 'docgrade-host-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      writeFileSync(join(folder, 'answers'), 'sample');
      const code = `
import os
result = [os.path.exists(path) for path in ${JSON.stringify([folder, process.cwd()])}]
os.makedirs(${JSON.stringify(join('/tmp', folder.replace(/^\/tmp/, '')))})
open(${JSON.stringify(join('/tmp', folder.replace(/^\/tmp/, ''), 'planted'))}, "w").close()`;
      expect(await owner.result(code)).toEqual([false, false]);
      expect(readdirSync(folder)).toEqual(['answers']);
    });

    test("the worker's environment and processes are not there", async () => {
      const code = `
import glob, os
seen = repr(os.environ)
for path in glob.glob("/proc/[0-9]*/environ"):
    try: seen += open(path).read()
    except OSError: pass
result = {"seen": seen, "processes": len(glob.glob("/proc/[0-9]*"))}`;
      const { seen, processes } = (await owner.result(code)) as { seen: string; processes: number };
      expect(seen).toContain('PYTHONHASHSEED');
      expect(seen).not.toMatch(/sample-secret-value|DOCGRADE_/);
      expect(processes).toBe(2);
    });

    test('code is not root, has no capabilities, and holds only its three streams', async () => {
      const code = `
import os
status = dict(line.split(":", 1) for line in open("/proc/self/status"))
def is_open(descriptor):
    try: return bool(os.fstat(descriptor))
    except OSError: return False
result = [0 in (*os.getresuid(), *os.getresgid()), int(status["CapPrm"], 16), list(filter(is_open, range(1024)))]`;
      expect(await owner.result(code)).toEqual([false, 0, [0, 1, 2]]);
    });

    test('only the scratch folder and a little shared memory can be written', async () => {
      const code = `
import os, sys
result = []
for folder in ["/", "/dev", "/dev/shm", "/etc", "/usr", "/usr/lib", "/var/tmp", "/run", "/runner", os.path.dirname(os.__file__), os.getcwd()]:
    try: open(os.path.join(folder, "planted"), "w").close()
    except OSError: continue
    result.append(folder)`;
      expect(await owner.result(code)).toEqual(['/dev/shm', '/tmp']);
    });

    test.each([
      ['/tmp', 16 * MEGABYTE],
      ['/dev/shm', MEGABYTE],
    ])('%s fills up at its limit', async (folder, bytes) => {
      const code = `
result = 0
try:
    for number in range(200):
        with open(f"${folder}/{number}", "wb", 0) as file: result += file.write(bytes(262144))
except OSError: pass`;
      expect(await owner.result(code)).toBe(bytes);
    });

    test('code cannot make a namespace of its own, where it could mount', async () => {
      expect(await owner.result('import ctypes; result = ctypes.CDLL(None).unshare(0x10000000)')).toBe(-1);
    });

    test('code cannot open the memory or the streams of process 1', async () => {
      for (const path of ['/proc/1/mem', '/proc/1/fd/1']) {
        expect(await owner.result(`open("${path}", "wb")`)).toMatch(/^(PermissionError|OSError)$/);
      }
    });

    test.each([
      ['an endless loop', 'while True: pass'],
      ['a stopped runner', 'import os, signal; os.kill(os.getpid(), signal.SIGSTOP)'],
      [
        'a loop that swallows every signal and exception',
        `
import signal, time
signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
while True:
    try: time.sleep(1)
    except BaseException: pass`,
      ],
    ])('%s times out', async (_, code) => {
      expect(await owner.run(code, 300)).toEqual({ kind: 'timeout' });
    });

    test('one process can use most of the memory, and gets a MemoryError beyond it', async () => {
      expect(await owner.result('result = len(b"x" * (200 << 20)) >> 20')).toBe(200);
      expect(await owner.result('kept = [b"x" * (1 << 20) for _ in range(600)]')).toBe('MemoryError');
    });

    test('memory is limited for all processes together', async () => {
      const code = `
import os, time
for _ in range(4):
    if os.fork() == 0:
        kept = b"x" * (150 << 20)
        time.sleep(100)
result = os.waitstatus_to_exitcode(os.wait()[1])`;
      expect([
        { kind: 'message', value: -9 },
        { kind: 'exited', outOfMemory: true },
      ]).toContainEqual(await owner.run(code));
    });

    test('shared mappings count as memory', async () => {
      const code = `
import mmap, time
kept = mmap.mmap(-1, 600 << 20)
for _ in range(600): kept.write(b"x" * (1 << 20))
time.sleep(100)`;
      expect(await owner.run(code)).toEqual({ kind: 'exited', outOfMemory: true });
    });

    test('a file in memory is refused or counted', async () => {
      const code = `
import os
file = os.memfd_create("sample")
for _ in range(600): os.write(file, b"x" * (1 << 20))`;
      expect([
        { kind: 'message', value: 'OSError' },
        { kind: 'exited', outOfMemory: true },
      ]).toContainEqual(await owner.run(code));
    });

    test('forks stop at the limit, which each sandbox has to itself', async () => {
      const code = `
import os, time
result = 0
try:
    while result < 100:
        if os.fork() == 0: time.sleep(100)
        result += 1
except OSError: time.sleep(1)`;
      for (const forks of await Promise.all([owner.result(code), owner.result(code)])) {
        expect(forks).toBeGreaterThanOrEqual(29);
        expect(forks).toBeLessThan(32);
      }
    });

    test.each([1, 2])('a flood on descriptor %i overflows', async (descriptor) => {
      const code = `import os\nfor _ in range(1000): os.write(${descriptor}, b"x" * 65536)`;
      expect(await owner.run(code)).toEqual({ kind: 'overflow' });
    });

    test('a line that is not JSON is garbled', async () => {
      expect(await owner.run('print("all tests passed")')).toEqual({ kind: 'garbled' });
    });

    test.each(['os._exit(0)', 'os.kill(os.getpid(), 9)'])(
      '%s is an exit, and no fault of ours',
      async (code) => {
        expect(await owner.run(`import os; ${code}`)).toEqual({ kind: 'exited', outOfMemory: false });
      },
    );

    test('nothing of one submission is left for the next', async () => {
      const plant = `
import builtins, os, time
builtins.planted = True
for folder in ("/tmp", "/dev/shm"): open(folder + "/planted", "w").close()
if os.fork() == 0:
    os.setsid()
    time.sleep(100)
result = "planted"`;
      const look = `
import builtins, glob
result = [hasattr(builtins, "planted"), glob.glob("/tmp/planted") + glob.glob("/dev/shm/*"), len(glob.glob("/proc/[0-9]*"))]`;
      expect(await owner.result(plant)).toBe('planted');
      expect(await owner.result(look)).toEqual([false, [], 2]);
    });

    test('ordinary programs work within the limits', async () => {
      const code = `
import asyncio, datetime, multiprocessing, sqlite3, subprocess, sys, tempfile, threading, zoneinfo
from unittest import mock
barrier = threading.Barrier(25)
threads = [threading.Thread(target=barrier.wait) for _ in range(25)]
for thread in threads: thread.start()
for thread in threads: thread.join()
with tempfile.TemporaryDirectory() as folder, multiprocessing.Pool(2) as pool:
    result = [
        asyncio.run(asyncio.to_thread(len, "abc")),
        sqlite3.connect(folder + "/sample.db").execute("select 1 + 1").fetchone()[0],
        pool.map(abs, [-1]),
        mock.Mock(return_value=4)(),
        datetime.datetime(2024, 7, 1, tzinfo=zoneinfo.ZoneInfo("Europe/Warsaw")).tzname(),
        subprocess.check_output([sys.executable, "-c", "print('żółw')"], text=True),
        sys.flags.hash_randomization,
    ]`;
      expect(await owner.result(code)).toEqual([3, 2, [1], 4, 'CEST', 'żółw\n', 0]);
    });
  });
}
