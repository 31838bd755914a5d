import { type ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { Problem } from '@docgrade/contract';

type Cause = Pick<Problem, 'status' | 'code' | 'detail'>;

const MALFORMED: Cause = { status: 400, code: 'bad-request', detail: 'The request is not valid HTTP.' };
const CAUSES: Record<string, Cause> = {
  ERR_HTTP_REQUEST_TIMEOUT: {
    status: 408,
    code: 'too-slow',
    detail: 'The request took too long to arrive, and nothing was stored. Send it again.',
  },
  HPE_HEADER_OVERFLOW: { status: 431, code: 'headers-too-large', detail: 'The headers are too large.' },
};

/**
 * Answers a request that Node's HTTP parser has given up on, and ends its connection.
 * @param latest The latest response on that connection, which may be to this very request.
 */
export function answerClientError(
  error: NodeJS.ErrnoException,
  socket: Socket,
  latest?: ServerResponse,
): void {
  const cause = CAUSES[error.code ?? ''] ?? MALFORMED;
  const title = STATUS_CODES[cause.status] ?? 'Error';
  const body = JSON.stringify({ type: 'about:blank', title, ...cause } satisfies Problem);
  const head = [
    `HTTP/1.1 ${cause.status} ${title}`,
    'Content-Type: application/problem+json',
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
  ];
  const isAnswered = latest?.headersSent && !(latest.req.complete && latest.writableFinished);
  if (socket.writable && !isAnswered) socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroy();
}
