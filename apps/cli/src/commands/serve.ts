import { once } from 'node:events';
import { Command } from 'commander';
import { greeting } from '../service/greeting.ts';
import { type ServiceOptions, startService } from '../service/start-service.ts';
import { stopSignal } from '../service/stop-signal.ts';

const LINGER_MS = 5_000;

async function run(parts: ServiceOptions['parts']): Promise<void> {
  const signal = stopSignal();
  const report = (line: string): void => console.log(line);
  const service = await startService({ env: process.env, parts, report, signal });
  try {
    if (!signal.aborted) report(await greeting(service));
    if (!signal.aborted) await once(signal, 'abort');
    report('Stopping: finishing the work under way.');
  } finally {
    await service.close();
  }
  // A connection that BullMQ was left with may go on dialling a backend that is gone. All work has ended by now.
  setTimeout(() => process.exit(), LINGER_MS).unref();
}

function serviceCommand(name: string, description: string, parts: ServiceOptions['parts']): Command {
  return new Command(name)
    .description(description)
    .addHelpText('after', '\nSettings come from the environment: see docs/operating.md.')
    .action(() => run(parts));
}

export function serveCommand(): Command {
  return serviceCommand('serve', 'run the API, the dashboard and a worker', { api: true, worker: true });
}

export function apiCommand(): Command {
  return serviceCommand('api', 'run only the API and the dashboard', { api: true, worker: false });
}

export function workerCommand(): Command {
  return serviceCommand('worker', 'run only a worker', { api: false, worker: true });
}
