import { execFile } from 'node:child_process';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { services } from '../support/services.ts';
import { inLanes, ms, report, spread, timed } from './figures.ts';
import { distinctUpload } from './uploads.ts';

const LOCKED_DOWN =
  '--network none --read-only --cap-drop ALL --security-opt no-new-privileges --user 65534 --memory 256m --pids-limit 32 --cpus 1 --tmpfs /tmp:size=16m';
const WIDTHS = [2, 3, 4, 6];

export type Baseline = Awaited<ReturnType<typeof measureBaseline>>;

/** The least that a container for each upload costs: no queue, no database, no rules. */
export async function measureBaseline() {
  const folder = await mkdtemp(join(tmpdir(), 'docgrade-baseline-'));
  await chmod(folder, 0o755);
  let count = 0;
  async function run(): Promise<void> {
    const name = `upload_${count++}.py`;
    await writeFile(join(folder, name), distinctUpload(), { mode: 0o644 });
    const mount = ['--volume', `${join(folder, name)}:/upload/${name}:ro`];
    const command = [`${services.baseImage}`, 'python3', '-m', 'doctest', `/upload/${name}`];
    await promisify(execFile)('docker', [
      '--host',
      `${services.dockerHost}`,
      'run',
      '--rm',
      ...LOCKED_DOWN.split(' '),
      ...mount,
      ...command,
    ]);
  }
  try {
    await inLanes(4, 2, run);
    const times = [];
    for (let index = 0; index < 20; index++) times.push((await Promise.all([timed(run), sleep(1000)]))[0]);
    const rates = [];
    for (const width of WIDTHS) rates.push((await inLanes(36, width, run)).rate);
    const baseline = { ...spread(times), rate: Math.max(...rates) };
    report('Baseline latency', `median ${ms(baseline.median)}, p95 ${ms(baseline.p95)}`);
    report(
      'Baseline throughput',
      `${baseline.rate.toFixed(2)}/s, with ${WIDTHS[rates.indexOf(baseline.rate)]} at once`,
    );
    return baseline;
  } finally {
    await rm(folder, { recursive: true });
  }
}
