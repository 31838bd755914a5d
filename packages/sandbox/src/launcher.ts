import type { Readable, Writable } from 'node:stream';
import { InputError, type Limits, type Sandboxes } from '@docgrade/contract';
import type { SandboxSettings } from './settings.ts';

/** A runner's process or container, as bytes. */
export interface Instance {
  stdin: Writable;
  stdout: Readable;
  stderr: Readable;
  /** Asked once stdout has closed. @throws SandboxFault when the cause lay outside the sandbox. */
  explainExit(): Promise<{ outOfMemory: boolean }>;
  /** Starts the checks that run while it is lent. */
  watch(): void;
  /** Asked before silence is blamed on the code. @throws SandboxFault when the engine stalled. */
  confirmResponsive(): Promise<void>;
  /** Never rejects. */
  destroy(): Promise<void>;
}

/** An image or interpreter that is ready to start runners. */
export interface RuntimeLauncher {
  fingerprint: string;
  start(): Promise<Instance>;
}

export interface Launcher {
  name: Sandboxes['launcher'];
  /** One line for the operator. */
  description: string;
  /** Where this host holds less than the limits promise, each with its remedy. */
  warnings: string[];
  /** Opens the default runtime's source. Where the choice is ours, that is the first that `open` accepts. */
  chooseDefault<T>(open: (source: string) => Promise<T>): Promise<T>;
  /** @param source An image or interpreter. */
  prepare(source: string): Promise<RuntimeLauncher>;
  /** @throws SandboxFault when no sandbox could be started now. */
  check(): Promise<void>;
  close(): Promise<void>;
}

export interface LauncherOptions {
  settings: SandboxSettings;
  runnerDir: string;
  owner: string;
  report(line: string): void;
}

/** The host needs mending. The message says how. */
export function unavailable(message: string): InputError {
  return new InputError('sandbox-unavailable', message);
}

/** As opposed to the name of an image. */
export function isPath(source: string): boolean {
  return /^[/.]/.test(source);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const RUNNER_PATH = '/runner';
export const SCRATCH_PATH = '/tmp';
export const NOBODY = 65534;
/** Enough for the semaphores of `multiprocessing`. */
export const SHARED_MEMORY_BYTES = 1024 * 1024;
const RUNNER_MEMORY_BYTES = 32 * 1024 * 1024;

export const RUNNER_ENVIRONMENT = {
  HOME: SCRATCH_PATH,
  USER: 'student',
  LANG: 'C.UTF-8',
  PYTHONHASHSEED: '0',
  PYTHONUTF8: '1',
  PYTHONDONTWRITEBYTECODE: '1',
  PYTHONNOUSERSITE: '1',
  // Left alone, malloc and the numeric libraries size themselves by the host's cores.
  MALLOC_ARENA_MAX: '1',
  OPENBLAS_NUM_THREADS: '1',
  OMP_NUM_THREADS: '1',
};

export function runnerArguments(limits: Limits): string[] {
  // The kernel's cap on each process is for when the runner's own clock has been stopped.
  return [RUNNER_PATH, `memory=${limits.memoryBytes}`, `cpu=${Math.ceil(limits.maxTimeSeconds) + 5}`];
}

/** Above the limit of one process, so that a lone runaway gets a `MemoryError` with a line number. */
export function totalMemoryBytes(limits: Limits): number {
  return limits.memoryBytes + limits.scratchBytes + RUNNER_MEMORY_BYTES;
}
