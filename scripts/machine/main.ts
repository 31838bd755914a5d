import { once } from 'node:events';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { runInForeground } from '../bootstrap/foreground.js';
import { toolPath } from '../bootstrap/project.js';
import { type Machine, setUpMachine } from './machine.ts';
import { findNeeds } from './needs.ts';
import { selectTests } from './select-tests.ts';
import { SERVICES, type Service } from './variables.ts';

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

interface Plan {
  needs: Service[];
  run(machine: Machine): Promise<number>;
}

async function planFor(task: string | undefined, given: string[]): Promise<Plan> {
  if (task === 'services') return { needs: SERVICES, run: (machine) => hold(machine, given[0]) };
  // Copied first, because selecting tests sets vitest's own variables in this process.
  const env = { ...process.env };
  const node = (args: string[]) => (machine: Machine) =>
    runInForeground(args, { ...env, ...machine.environment });
  if (task === 'bench')
    return { needs: SERVICES, run: node(['--import', 'tsx', 'test/bench/main.ts', ...given]) };
  const { args, files } = await selectTests(given, task === 'test:full');
  return { needs: await findNeeds(files), run: node([toolPath('vitest'), ...args]) };
}

const [task, ...args] = process.argv.slice(2);
const plan = await planFor(task, args);
const machine = await setUpMachine(plan.needs, task === 'test:full');
const gaps = machine.gaps.map((gap) => `  - ${gap}`).join('\n');
try {
  if (interruption.signal.aborted) {
    process.exitCode = 130;
  } else if (gaps && process.env.CI === 'true') {
    console.error(`With CI=true nothing may be skipped, but this machine cannot run\n${gaps}`);
    process.exitCode = 1;
  } else {
    if (gaps) console.warn(`This machine cannot run\n${gaps}\n`);
    process.exitCode = await plan.run(machine);
    if (gaps && task?.startsWith('test')) console.warn(`\nNOT RUN on this machine:\n${gaps}`);
  }
} finally {
  await machine.stop();
}
