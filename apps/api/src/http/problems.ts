import { STATUS_CODES } from 'node:http';
import { InputError, type Problem, Refusal } from '@docgrade/contract';
import { isDatabaseOutage } from '@docgrade/course';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { InvalidFields } from './parse-input.ts';
import { noteRequest } from './request-log.ts';
import { describeBytes } from './uploads.ts';

type Cause = Pick<Problem, 'status' | 'code' | 'detail' | 'errors'> & { retryAfter?: number | undefined };

function explain(error: unknown, request: FastifyRequest): Cause {
  if (error instanceof InputError) {
    const errors = error instanceof InvalidFields ? error.errors : undefined;
    return { status: error.status, code: error.code, detail: error.message, errors };
  }
  if (error instanceof Refusal) {
    return {
      status: error.status,
      code: error.code,
      detail: error.message,
      retryAfter: error.retryAfterSeconds,
    };
  }
  const { code, statusCode = 500, message } = error as FastifyError;
  if (code === 'FST_ERR_CTP_INVALID_MEDIA_TYPE') {
    const detail = `The content type "${request.headers['content-type'] ?? ''}" is not accepted. Send JSON with "Content-Type: application/json", or a file as multipart form data (curl -F file=@NAME).`;
    return { status: 415, code: 'wrong-content-type', detail };
  }
  if (statusCode === 413) {
    const detail = `The request is too large: the limit for JSON is ${describeBytes(request.routeOptions.bodyLimit)}.`;
    return { status: 413, code: 'too-large', detail };
  }
  if (statusCode >= 400 && statusCode < 500)
    return { status: statusCode, code: 'bad-request', detail: message };
  if (isDatabaseOutage(error)) {
    return {
      status: 503,
      code: 'database-unavailable',
      detail: 'The database is unreachable or out of room. Try again shortly.',
      retryAfter: 5,
    };
  }
  return {
    status: 500,
    code: 'internal-error',
    detail: `docgrade failed. The operator's log has the cause under the request id ${request.id}.`,
  };
}

/** A client that is still sending would see a closed connection as a reset, and never read the answer. */
function discardBody(request: FastifyRequest, reply: FastifyReply): void {
  reply.removeHeader('connection');
  request.raw.unpipe().resume();
}

/** Answers any error as an RFC 9457 problem document. */
export function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const { retryAfter, ...cause } = explain(error, request);
  noteRequest(request, { problem: cause.code, err: cause.status === 500 ? error : undefined });
  if (cause.code === 'database-unavailable') request.log.warn({ err: error }, 'the database is unavailable');
  if (!request.raw.complete) discardBody(request, reply);
  if (cause.status === 401) reply.header('www-authenticate', 'Bearer');
  if (retryAfter !== undefined) reply.header('retry-after', retryAfter);
  const problem: Problem = {
    type: 'about:blank',
    title: STATUS_CODES[cause.status] ?? 'Error',
    ...cause,
    requestId: request.id,
  };
  return reply
    .code(cause.status)
    .removeHeader('content-disposition')
    .type('application/problem+json')
    .send(problem);
}
