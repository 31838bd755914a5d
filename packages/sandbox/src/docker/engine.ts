import { SandboxFault } from '@docgrade/contract';
import Docker from 'dockerode';
import { messageOf } from '../launcher.ts';

export const CALL_TIMEOUT_MS = 15_000;
/** For questions that a working engine answers from memory. */
export const QUESTION_TIMEOUT_MS = 4000;

/** With no address, dockerode looks in the usual places. It also reads DOCKER_CERT_PATH and DOCKER_TLS_VERIFY. */
export function connectEngine(address: string | undefined): Docker {
  if (!address) return new Docker();
  const socketPath = /^(?:unix|npipe):\/\/(.*)/.exec(address)?.[1];
  if (socketPath) return new Docker({ socketPath, host: undefined, protocol: 'http' });
  const { protocol, hostname: host, port, username } = new URL(address);
  if (protocol === 'ssh:') return new Docker({ protocol: 'ssh', host, port, username });
  const secure = protocol === 'https:' || port === '2376';
  return new Docker({ host, port: port || (secure ? 2376 : 2375), ...(secure && { protocol: 'https' }) });
}

/** Every call to the engine goes through here, because a frozen engine accepts a request and never answers. */
export async function callEngine<T>(
  action: string,
  call: (signal: { abortSignal: AbortSignal }) => Promise<T>,
  timeoutMs = CALL_TIMEOUT_MS,
): Promise<T> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      reject(new Error(`it gave no answer in ${timeoutMs / 1000} s`));
      controller.abort();
    }, timeoutMs);
  });
  try {
    return await Promise.race([call({ abortSignal: controller.signal }), silence]);
  } catch (cause) {
    throw new SandboxFault(`Docker could not ${action}: ${messageOf(cause).trim()}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}

/** The HTTP status or system error code behind a fault of `callEngine`. */
export function faultCode(fault: unknown): number | string | undefined {
  const cause = (fault as { cause?: { statusCode?: number; code?: string } }).cause;
  return cause?.statusCode ?? cause?.code;
}

/** dockerode takes a signal for these calls too, but its type declarations leave that out. */
export function ask<T>(docker: Docker, question: 'ping' | 'info'): Promise<T> {
  const method: (options: { abortSignal: AbortSignal }) => Promise<T> = docker[question].bind(
    docker,
  ) as () => Promise<T>;
  return callEngine('be reached', method, QUESTION_TIMEOUT_MS);
}
