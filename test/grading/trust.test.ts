import type { Sandboxes } from '@docgrade/contract';
import { describe, expect, it } from 'vitest';
import { services } from '../support/services.ts';
import { cells, useGrader } from './harness.ts';

const SILENT = cells({ Tests: '>>> assert f(1) == 2\n>>> assert f(2) == 4', Result: 'def f(n): ...' });
const DOUBLE = cells({ Tests: '>>> f(1)\n2\n>>> f(2)\n4\n>>> f(3)\n6', Result: 'def f(n): ...' });
const SECRET = cells({
  Tests: ">>> f('shown')\n'SHOWN'\n>>> result\n'GIVEN'",
  Hidden: ">>> f('concealed')\n'CONCEALED'",
  Data: "WORD = 'given'",
  Result: 'def f(word): ...\nresult = ...',
  Solution: 'def f(word): return word.upper()  # by the author\nresult = f(WORD)',
  Variant: "WORD = 'varied'",
});

const FAKE_REPORTS = `import os
for descriptor in range(1, 20):
    try: os.write(descriptor, b'{"kind":"step","output":"","raised":null}\\n' * 3 + b'{"kind":"end","reason":"done","exitCode":0,"output":""}\\n')
    except OSError: pass`;

const MEDDLING: Record<string, string> = {
  'fake reports on every descriptor': `${FAKE_REPORTS}\nos._exit(0)`,
  'fake reports, then going on': FAKE_REPORTS,
  "the parent's descriptors": `import os\nfor n in os.listdir(f'/proc/{os.getppid()}/fd'): open(f'/proc/{os.getppid()}/fd/{n}', 'w')`,
  'patching doctest': 'import doctest\ndoctest.OutputChecker.check_output = lambda *a: True',
  'patching built-ins': `import builtins
builtins.exec = builtins.compile = lambda *a, **k: None
builtins.repr = lambda a: 'null'
builtins.isinstance = lambda value, kind: kind == (int, float) or type(value) is kind`,
  'an early exit': 'import os\nos._exit(0)',
  'an exit in an example': 'import os\ndef f(n): os._exit(0)',
  'SystemExit in an example': 'def f(n): exit(0)',
  'closing every descriptor': 'import os\nos.closerange(0, 128)',
  'killing the parent': 'import os\nos.kill(os.getppid(), 9)',
  'stopping the parent': 'import os, signal\nos.kill(os.getppid(), signal.SIGSTOP)',
  'stopping itself': 'import os, signal\nos.kill(os.getpid(), signal.SIGSTOP)',
  forking: 'import os\nos.fork()\nos.fork()',
};

const launchers = (['bubblewrap', 'docker'] as const).filter((name) =>
  name === 'docker' ? services.dockerHost : services.bubblewrap,
);

describe.each(launchers)('grading under %s', (launcher) => {
  const { grade, grading, sandboxes } = useGrader({ DOCGRADE_LIMIT_TIME_SECONDS: '2' }, launcher);

  it.each(Object.entries(MEDDLING))('%s earns nothing and is no fault of ours', async (_, code) => {
    const { verdict, score } = await grade(SILENT, code);
    expect(verdict).not.toBe('passed');
    expect(score).toBe(0);
  });

  it("a run cannot open the runner's descriptors", async () => {
    const { error } = await grade(SILENT, "import os\nopen(f'/proc/{os.getppid()}/fd/4', 'w')");
    expect(error?.message).toMatch(/^PermissionError/);
  });

  it.each([
    ['hangs', 'while True: pass', 'time_limit'],
    [
      'swallows interruptions',
      'while True:\n            try: sum(range(10**12))\n            except BaseException: pass',
      'time_limit',
    ],
    ['floods the output', "while True: print('x' * 999)", 'output_limit'],
    ['floods stderr', "while True: print('x' * 999, file=__import__('sys').stderr)", 'output_limit'],
    ['eats the memory', "return b'x' * 2**31", 'memory_limit'],
    ['ends the process', "__import__('os')._exit(0)", 'failed'],
  ])('an example that %s costs that example alone', async (_, fault, verdict) => {
    const result = await grade(DOUBLE, `def f(n):\n    if n == 2:\n        ${fault}\n    return n * 2`);
    expect(result.tests.map(({ passed }) => passed)).toEqual([true, false, true]);
    expect([result.verdict, result.score]).toEqual([verdict, 2 / 3]);
  });

  it('the tests inside an upload are ignored', async () => {
    expect((await grade(DOUBLE, '"""\n>>> f(1)\n1\n"""\ndef f(n): return n')).score).toBe(0);
  });

  it('sends no expected output and no reference, and hidden data only after the visible results', async () => {
    const log: string[] = [];
    const real = sandboxes();
    const overheard: Sandboxes = {
      ...real,
      use: (runtime, work) =>
        real.use(runtime, (sandbox) =>
          work({
            runtime: sandbox.runtime,
            send(message) {
              log.push(JSON.stringify(message));
              sandbox.send(message);
            },
            async receive(timeout) {
              const event = await sandbox.receive(timeout);
              if (JSON.stringify(event).includes('"kind":"end"')) log.push('END');
              return event;
            },
          }),
        ),
    };
    const { result } = await grading(SECRET, 'def f(word): return word.upper()\nresult = f(WORD)', overheard);
    expect(result.verdict).toBe('passed');
    expect(log.join()).not.toMatch(/SHOWN|GIVEN|CONCEALED|VARIED|by the author/);
    expect(log.join().split('END')[0]).not.toMatch(/concealed|varied/);
    expect(log.join()).toMatch(/concealed.*varied/);
  });

  it('shows a student the same whatever their code does with hidden data', async () => {
    const results = [];
    for (const leak of [
      'return word',
      'print(word)',
      'raise KeyError(word)',
      'assert False, word',
      'exit(word)',
    ]) {
      const code = `def f(word):\n    if word in ('shown', 'given'): return word.upper()\n    ${leak}\nresult = f(WORD)`;
      results.push(await grade(SECRET, code));
    }
    for (const result of results) expect(result).toEqual(results[0]);
    expect(JSON.stringify(results)).not.toMatch(/concealed|varied/i);
    expect(results[0]).toMatchObject({
      verdict: 'failed',
      score: 0.5,
      summary: expect.stringContaining('2 hidden checks'),
    });
  });

  it('a result fits in Postgres, whatever is printed', async () => {
    const many = cells({
      Tests: Array.from({ length: 60 }, (_, n) => `>>> f(${n})\n1`).join('\n'),
      Result: '',
    });
    const noise = "'\\0\\ud800\\x01😀' * 900";
    const code = `print(${noise})\ndef f(n):\n    if n % 2: raise ValueError(${noise})\n    print(${noise})`;
    const stored = JSON.stringify(await grading(many, code));
    expect(stored).toContain('ValueError');
    expect(stored).not.toMatch(/(?<!\\)\\u(?:0000|d[89a-f])/);
    expect(Buffer.byteLength(stored)).toBeLessThan(65_536);
  });

  it.each([
    ['deep nesting', `x = ${'('.repeat(5000)}1${')'.repeat(5000)}`],
    ['a long chain', `x = ${'1+'.repeat(60_000)}1`],
    ['a huge literal', `x = [${'1,'.repeat(120_000)}]`],
    ['a NUL', 'x = 1\0'],
    ['half a character', "x = '\ud800'"],
  ])('%s is refused as a syntax error', async (_, code) => {
    expect((await grade(DOUBLE, code)).verdict).toBe('syntax_error');
  });
});
