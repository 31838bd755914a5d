import { Prisma } from '../generated/client.ts';

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Prisma.PrismaClientKnownRequestError && error.code === 'P2002';
}

/** Socket errors, Prisma's connection errors, and SQLSTATE classes 08, 53, 57 and 58: lost, full, shutting down. */
const OUTAGE_CODE =
  /^(ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EHOSTUNREACH|EAI_AGAIN|P10\d\d|P202[48]|P2037|(08|53|57|58)\w{3}|25006)$/;
const OUTAGE_KIND = /^(DatabaseNotReachable|ConnectionClosed|SocketTimeout|TooManyConnections)$/;
const OUTAGE_MESSAGE = /connection terminated|timeout exceeded when trying to connect|not queryable/i;

/** Whether the database is unreachable or out of room, as opposed to a fault in our code. */
export function isDatabaseOutage(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { code, originalCode, kind, message, cause, meta } = error as Record<string, unknown>;
  return (
    OUTAGE_CODE.test(String(code)) ||
    OUTAGE_CODE.test(String(originalCode)) ||
    OUTAGE_KIND.test(String(kind)) ||
    OUTAGE_MESSAGE.test(String(message)) ||
    isDatabaseOutage(cause) ||
    isDatabaseOutage((meta as { driverAdapterError?: unknown } | undefined)?.driverAdapterError)
  );
}
