import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '@docgrade/contract';

/** What all the files in line may take up in memory. One upload is let in whatever its size. */
const LINE_BYTES = 128 * 2 ** 20;
const RETRY_SECONDS = 10;

export type InTurn = <T>(files: { bytes: Uint8Array }[], work: () => Promise<T>) => Promise<T>;

/**
 * Reading an import or a roster can hold the event loop for seconds. They go one at a time, and after each the
 * other requests have the loop for as long as it took, so that a row of them cannot starve students' uploads.
 */
export function createHeavyLine(): InTurn {
  let free: Promise<unknown> = Promise.resolve();
  let bytesInLine = 0;

  return async (files, work) => {
    const bytes = files.reduce((sum, file) => sum + file.bytes.length, 0);
    if (bytesInLine > 0 && bytesInLine + bytes > LINE_BYTES) {
      const detail = `Other large files are being read. Try again in ${RETRY_SECONDS} seconds.`;
      throw new Refusal(429, 'busy-reading', detail, RETRY_SECONDS);
    }
    bytesInLine += bytes;
    let before = performance.eventLoopUtilization();
    const result = free.then(() => {
      before = performance.eventLoopUtilization();
      return work();
    });
    const rest = (): Promise<void> => {
      bytesInLine -= bytes;
      return sleep(performance.eventLoopUtilization(before).active);
    };
    free = result.then(rest, rest);
    return result;
  };
}
