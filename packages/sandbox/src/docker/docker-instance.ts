import { type Duplex, PassThrough } from 'node:stream';
import { SandboxFault } from '@docgrade/contract';
import type Docker from 'dockerode';
import type { Instance } from '../launcher.ts';
import { explainContainerExit } from './container-exit.ts';
import type { Containers } from './containers.ts';
import { ask, callEngine, QUESTION_TIMEOUT_MS } from './engine.ts';

const HEARTBEAT_MS = 500;
const STALL_MS = 1500;

const isLate = (sent: number) => performance.now() - sent > STALL_MS;

/** An engine that freezes and thaws holds the output back meanwhile, which would pass for slow code. */
function startHeartbeat(docker: Docker): { stop(): void; stalled(): boolean } {
  const unanswered = new Set<number>();
  let failed = false;
  const timer = setInterval(async () => {
    const sent = performance.now();
    unanswered.add(sent);
    const answered = await ask(docker, 'ping').then(
      () => true,
      () => false,
    );
    failed ||= !answered || isLate(sent);
    unanswered.delete(sent);
  }, HEARTBEAT_MS);
  return { stop: () => clearInterval(timer), stalled: () => failed || [...unanswered].some(isLate) };
}

/** `container.attach` repeats its options as a body, which some engines pass on as the start of stdin. */
function attach(docker: Docker, id: string, signal: { abortSignal: AbortSignal }): Promise<Duplex> {
  const request = {
    path: `/containers/${id}/attach?`,
    method: 'POST',
    options: { stream: true, stdin: true, stdout: true, stderr: true },
    file: Buffer.alloc(0),
    hijack: true,
    isStream: true,
    statusCodes: {},
    ...signal,
  };
  return new Promise((resolve, reject) => {
    docker.modem.dial(request, (error, socket) => (error ? reject(error) : resolve(socket as Duplex)));
  });
}

export async function startContainer(
  docker: Docker,
  containers: Containers,
  options: Docker.ContainerCreateOptions,
): Promise<Instance> {
  const { name, container } = await containers.create(options);
  let socket: Duplex | undefined;
  let heartbeat: ReturnType<typeof startHeartbeat> | undefined;
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  try {
    socket = await callEngine('attach to a sandbox', (signal) => attach(docker, container.id, signal));
    docker.modem.demuxStream(socket, stdout, stderr);
    socket
      .on('error', () => {})
      .once('end', () => socket?.destroy())
      .once('close', () => stdout.end());
    await callEngine('start a sandbox', (signal) => container.start(signal));
  } catch (fault) {
    socket?.destroy();
    void containers.remove(name);
    throw fault;
  }
  return {
    stdin: socket,
    stdout,
    stderr,
    destroy() {
      heartbeat?.stop();
      socket.destroy();
      return containers.awaitRemoval(name);
    },
    watch() {
      heartbeat = startHeartbeat(docker);
    },
    explainExit: () => explainContainerExit(docker, container.id),
    async confirmResponsive() {
      const asked = performance.now();
      const { State } = await callEngine(
        'inspect a sandbox',
        (signal) => container.inspect(signal),
        QUESTION_TIMEOUT_MS,
      );
      if (State.Paused || isLate(asked) || heartbeat?.stalled())
        throw new SandboxFault('Docker stalled while a sandbox was in use.');
    },
  };
}
