import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import type { Dependencies } from '../dependencies.ts';
import { answerClientError } from './client-errors.ts';
import { drainOnClose } from './drain.ts';
import { sendProblem } from './problems.ts';
import { type EndedRequest, followRequest } from './request-log.ts';

/** JSON may spell a byte of code with six. */
const JSON_GROWTH = 6;
const HEADERS_MS = 30_000;

/** A server with no routes yet, that logs, limits, answers errors and closes as all of ours must. */
export function createServer(
  { store, settings }: Dependencies,
  onEnd: (ended: EndedRequest) => void,
): FastifyInstance {
  const log: FastifyBaseLogger = store.log;
  const requestTimeout = settings.requestSeconds * 1000;
  const latestResponses = new WeakMap<Socket, ServerResponse>();
  const app = Fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'requestId' }),
    genReqId: () => randomUUID(),
    trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
    bodyLimit: Math.max(2 ** 20, settings.uploadBytes * JSON_GROWTH),
    requestTimeout,
    http: {
      requestTimeout,
      headersTimeout: Math.min(HEADERS_MS, requestTimeout),
      connectionsCheckingInterval: 1_000,
    },
    routerOptions: { maxParamLength: 1000 },
    // The store closes after the server, so a request that slips in can still be served.
    return503OnClosing: false,
    clientErrorHandler: (error, socket) => answerClientError(error, socket, latestResponses.get(socket)),
    frameworkErrors(error, request, reply) {
      followRequest(request, reply, onEnd);
      sendProblem(error, request, reply);
    },
  });
  app.server.on('request', ({ socket }, response) => latestResponses.set(socket, response));
  app.setErrorHandler(sendProblem);
  app.addHook('onRequest', async (request, reply) => followRequest(request, reply, onEnd));
  drainOnClose(app);
  return app;
}
