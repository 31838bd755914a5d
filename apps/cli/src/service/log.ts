import pino, { type Logger } from 'pino';
import type { Settings } from '../settings.ts';

/** JSON lines on standard error, which leaves standard output to what a person reads. */
export function createLog({ logLevel }: Settings): Logger {
  return pino({ level: logLevel, timestamp: pino.stdTimeFunctions.isoTime }, process.stderr);
}
