export interface Limits {
  /** Wall time for a submission, unless its exercise asks for another. */
  timeSeconds: number;
  /** The most that an exercise can ask for. */
  maxTimeSeconds: number;
  memoryBytes: number;
  processes: number;
  scratchBytes: number;
  /** What the student's code may print in all. */
  outputBytes: number;
}

const MEGABYTE = 1024 * 1024;

export const DEFAULT_LIMITS: Limits = {
  timeSeconds: 5,
  maxTimeSeconds: 60,
  memoryBytes: 256 * MEGABYTE,
  processes: 32,
  scratchBytes: 16 * MEGABYTE,
  outputBytes: MEGABYTE,
};

export const DEFAULT_RUNTIME = 'default';

export interface RuntimeInfo {
  name: string;
  /** Such as `3.13.0`. */
  pythonVersion: string;
  /** Changes when the image or interpreter does. */
  fingerprint: string;
}

export type SandboxEvent =
  /** One line of JSON from the runner. It is untrusted. */
  | { kind: 'message'; value: unknown }
  | { kind: 'timeout' }
  /** More bytes came out than the limits allow. */
  | { kind: 'overflow' }
  /** A line that is not JSON. */
  | { kind: 'garbled' }
  | { kind: 'exited'; outOfMemory: boolean };

/** A started runner that has seen nobody's code. */
export interface Sandbox {
  readonly runtime: RuntimeInfo;
  send(message: unknown): void;
  /** @throws SandboxFault when the engine failed, as opposed to the code inside. */
  receive(timeoutMs: number): Promise<SandboxEvent>;
}

export interface Sandboxes {
  readonly launcher: 'docker' | 'bubblewrap';
  readonly limits: Limits;
  /** The default runtime comes first. */
  readonly runtimes: readonly RuntimeInfo[];
  /** Lends a fresh sandbox of the named runtime, and destroys it when `work` settles. */
  use<T>(runtime: string, work: (sandbox: Sandbox) => Promise<T>): Promise<T>;
}

/** Our failure, never the student's: the work is retried and costs no attempt. */
export class SandboxFault extends Error {
  override readonly name = 'SandboxFault';
}
