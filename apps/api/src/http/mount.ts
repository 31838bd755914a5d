import { API_PREFIX, type Endpoint } from '@docgrade/contract';
import type { Wait } from '@docgrade/course';
import contentDisposition from 'content-disposition';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { authorise, type Caller } from '../auth/authorise.ts';
import type { Dependencies } from '../dependencies.ts';
import { parseBody, parseParams, parseQuery } from './parse-input.ts';
import { type Download, Pending, type Route } from './route.ts';

function send(reply: FastifyReply, endpoint: Endpoint, outcome: unknown): FastifyReply {
  if (outcome instanceof Pending)
    return reply.code(202).header('location', outcome.location).send(outcome.body);
  if (endpoint.response === 'none') return reply.code(204).send();
  if (endpoint.response !== 'file') return reply.code(endpoint.status ?? 200).send(outcome);
  const { fileName, contentType, content } = outcome as Download;
  return reply.type(contentType).header('content-disposition', contentDisposition(fileName)).send(content);
}

/** Serves each route. A caller is authorised before their body is read, and input is parsed before the handler runs. */
export function mountRoutes(app: FastifyInstance, { store, settings }: Dependencies, routes: Route[]): void {
  const callers = new WeakMap<FastifyRequest, Caller>();
  const waits = new Set<AbortController>();
  let closing = false;
  app.addHook('preClose', async () => {
    closing = true;
    for (const wait of waits) wait.abort();
  });

  function waitOn(reply: FastifyReply, seconds: number): Wait {
    const controller = new AbortController();
    if (closing || reply.raw.destroyed) return { seconds: 0, signal: controller.signal };
    waits.add(controller);
    reply.raw.once('close', () => {
      waits.delete(controller);
      if (!reply.raw.writableFinished) controller.abort();
    });
    return { seconds, signal: controller.signal };
  }

  for (const { endpoint, handler } of routes) {
    app.route({
      method: endpoint.method,
      url: API_PREFIX + endpoint.path,
      async onRequest(request, reply) {
        reply.header('cache-control', 'no-store');
        callers.set(request, await authorise({ store, settings }, endpoint, request));
      },
      async handler(request, reply) {
        const call = {
          store,
          settings,
          request,
          reply,
          ...callers.get(request),
          params: parseParams(request),
          query: parseQuery(endpoint, request),
          body: parseBody(endpoint, request),
          wait: (seconds: number) => waitOn(reply, seconds),
        };
        // `route` has checked the handler against its endpoint, whose schemas made this call.
        return send(reply, endpoint, await handler(call as never));
      },
    });
  }
}
