import type { FastifyReply, FastifyRequest } from 'fastify';

/** What is learnt about a request on its way, for its one line in the log. */
export interface RequestNotes {
  userId?: string | undefined;
  course?: string | undefined;
  submissionId?: string;
  /** The `code` of the problem that it was answered with. */
  problem?: string;
  /** Only for a fault in our code. */
  err?: unknown;
}

export interface EndedRequest {
  method: string;
  /** The route's pattern. A URL may hold a secret, so none is ever logged. */
  route: string;
  status: number;
  seconds: number;
}

/** The status, as nginx has it, of a request whose caller left before the answer. */
const HUNG_UP = 499;
const NOTES = Symbol('notes');
type Noted = FastifyRequest & { [NOTES]?: RequestNotes };

export function noteRequest(request: Noted, notes: RequestNotes): void {
  request[NOTES] = { ...request[NOTES], ...notes };
}

/** Gives the answer the request's id, and logs one line when the request ends, however it does. */
export function followRequest(
  request: Noted,
  reply: FastifyReply,
  onEnd: (ended: EndedRequest) => void,
): void {
  const started = performance.now();
  const { method, ip } = request;
  const route = request.routeOptions.url ?? 'unknown';
  reply.header('x-request-id', request.id);
  reply.raw.once('close', () => {
    const ms = performance.now() - started;
    const status = reply.raw.writableEnded ? reply.statusCode : HUNG_UP;
    const notes = request[NOTES];
    const line = { method, route, status, ms: Math.round(ms), ip, ...notes };
    request.log[notes?.err ? 'error' : 'info'](line, 'request');
    onEnd({ method, route, status, seconds: ms / 1000 });
  });
}
