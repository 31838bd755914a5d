import pino, { type DestinationStream, type Logger } from 'pino';
import type { Settings } from '../settings.ts';

const QUIET_MS = 30_000;
const MAX_CAUSES = 3;

function withoutSecrets(text: string): string {
  return text
    .replace(/\b(postgres(ql)?|rediss?):\/\/\S+/g, '[connection string]')
    .replace(/(?<=:\/\/)[^\s/]+@/g, '');
}

/** Only these fields: drivers hang their client, command or failing row on an error, with passwords and students' code. */
function describeError(error: unknown, depth = 0): object {
  if (!(error instanceof Error)) return { message: withoutSecrets(String(error)) };
  const { name, message, stack = '', cause, code } = error as NodeJS.ErrnoException;
  // Prisma quotes the call and its arguments, and says what is wrong in the last line.
  const gist = name.startsWith('Prisma') ? message.trim().split('\n').at(-1) : message;
  const frames = stack.slice(stack.indexOf(message) + message.length).trim();
  return {
    type: name,
    code,
    message: withoutSecrets(gist ?? ''),
    stack: frames,
    cause: cause === undefined || depth === MAX_CAUSES ? undefined : describeError(cause, depth + 1),
  };
}

/**
 * JSON lines on standard error, which leaves standard output to what a person reads.
 * An outage makes the same warning over and over, so each is written once in a while, with a count of the `repeats`.
 */
export function createLog(
  { logLevel }: Pick<Settings, 'logLevel'>,
  destination: DestinationStream = process.stderr,
): Logger {
  const warnings = new Map<string, { quietUntil: number; repeats: number }>();
  return pino(
    {
      level: logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: (error: unknown) => (error === undefined ? undefined : describeError(error)) },
      hooks: {
        logMethod(args, write, level) {
          const [fields, message]: unknown[] = args;
          const isWarning = level === pino.levels.values.warn;
          if (!isWarning || typeof fields !== 'object' || typeof message !== 'string')
            return write.apply(this, args);
          const seen = warnings.get(message);
          if (seen && performance.now() < seen.quietUntil) {
            seen.repeats += 1;
            return;
          }
          warnings.set(message, { quietUntil: performance.now() + QUIET_MS, repeats: 0 });
          write.call(this, { ...fields, repeats: seen?.repeats || undefined }, message);
        },
      },
    },
    destination,
  );
}
