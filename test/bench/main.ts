import { availableParallelism, cpus, loadavg } from 'node:os';
import { services } from '../support/services.ts';
import { type Baseline, measureBaseline } from './baseline.ts';
import { measureGradebook } from './gradebook.ts';
import { measureBurst, measureLatency, measureMemory, measureRegrade, measureThroughput } from './grading.ts';
import { type Launcher, withServed } from './served.ts';

let baseline: Baseline | undefined;

async function againstBaseline(launcher: Launcher): Promise<void> {
  if (!services.dockerHost || !services.baseImage)
    throw new Error('The baseline needs Docker and the base image.');
  const measured = baseline ?? (await measureBaseline());
  baseline = measured;
  await withServed(launcher, async (served) => {
    await measureLatency(served, launcher, measured);
    await measureThroughput(served, launcher, measured);
  });
}

const PARTS: Record<string, () => Promise<void>> = {
  docker: () => againstBaseline('docker'),
  bubblewrap: () => againstBaseline('bubblewrap'),
  burst: () => withServed('bubblewrap', measureBurst),
  regrade: () => withServed('bubblewrap', measureRegrade),
  gradebook: () => withServed('bubblewrap', measureGradebook),
  memory: () => withServed('bubblewrap', measureMemory),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)} at the start`,
);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[name]();
