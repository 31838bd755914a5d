import { once } from 'node:events';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { runInForeground } from '../bootstrap/foreground.js';
import { toolPath } from '../bootstrap/project.js';
import { type Machine, setUpMachine } from './machine.ts';

// From the very start, so that an interrupted set-up still removes its folders.
const interruption = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort());

async function hold({ environment }: Machine, path = '.cache/test.env'): Promise<number> {
  const file = resolve(path);
  const quote = (value: string) => `'${value.replaceAll("'", "'\\''")}'`;
  const lines = Object.entries(environment).map(([name, value]) => `export ${name}=${quote(value)}\n`);
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, lines.join(''), { mode: 0o600 });
  console.log(`The services are up until Ctrl-C. In another shell:\n  . ${file} && npx vitest run PATH`);

  const alive = setInterval(() => {}, 2 ** 30);
  if (!interruption.signal.aborted) await once(interruption.signal, 'abort');
  clearInterval(alive);
  await rm(file, { force: true });
  return 0;
}

function run(task: string | undefined, machine: Machine, args: string[]): Promise<number> {
  const env = { ...process.env, ...machine.environment };
  if (task === 'test') return runInForeground([toolPath('vitest'), 'run', ...args], env);
  if (task === 'bench') return runInForeground(['--import', 'tsx', 'test/bench/main.ts', ...args], env);
  return hold(machine, args[0]);
}

const [task, ...args] = process.argv.slice(2);
const machine = await setUpMachine();
const gaps = machine.gaps.map((gap) => `  - ${gap}`).join('\n');
try {
  if (interruption.signal.aborted) {
    process.exitCode = 130;
  } else if (gaps && process.env.CI === 'true') {
    console.error(`With CI=true nothing may be skipped, but this machine cannot run\n${gaps}`);
    process.exitCode = 1;
  } else {
    if (gaps) console.warn(`This machine cannot run\n${gaps}\n`);
    process.exitCode = await run(task, machine, args);
    if (gaps && task === 'test') console.warn(`\nNOT RUN on this machine:\n${gaps}`);
  }
} finally {
  await machine.stop();
}
