import { randomUUID } from 'node:crypto';
import { notFound } from '@docgrade/contract';
import { listFrameOrigins } from '@docgrade/course';
import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import Fastify, { type FastifyBaseLogger, type FastifyInstance } from 'fastify';
import { serveApiReference } from './api-reference.ts';
import type { Dependencies } from './dependencies.ts';
import { serveHealth } from './health.ts';
import { acceptJson } from './http/json-bodies.ts';
import { mountRoutes } from './http/mount.ts';
import { sendProblem } from './http/problems.ts';
import { serveLti } from './lti/serve-lti.ts';
import { routes } from './routes/index.ts';
import { ltiRoutes } from './routes/lti.ts';
import { webhookRoutes } from './routes/webhooks.ts';
import { serveWebApp } from './web-app.ts';

/** JSON may spell a byte of code with six. */
const JSON_GROWTH = 6;

export async function buildApp(deps: Dependencies): Promise<FastifyInstance> {
  const log: FastifyBaseLogger = deps.store.log;
  const app = Fastify({
    loggerInstance: log,
    genReqId: () => randomUUID(),
    bodyLimit: Math.max(2 ** 20, deps.settings.uploadBytes * JSON_GROWTH),
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: sendProblem,
  });
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler(async (request) => {
    throw notFound(`route ${request.method} ${request.url.split('?')[0]}. /api/docs lists the routes`);
  });
  app.addHook('onRequest', async (request, reply) => {
    reply.header('x-request-id', request.id);
  });
  await app.register(helmet, {
    // Pages set their own policy. TLS, and so HSTS, is the proxy's business.
    contentSecurityPolicy: {
      useDefaults: false,
      directives: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] },
    },
    xFrameOptions: false,
    strictTransportSecurity: false,
  });
  await app.register(cookie);
  await app.register(multipart);
  acceptJson(app);

  serveHealth(app, deps.store);
  mountRoutes(app, deps, [...routes, ...webhookRoutes(deps.integrations), ...ltiRoutes(deps.integrations)]);
  await serveLti(app, deps);
  await serveApiReference(app, deps.version);
  await serveWebApp(app, deps.webDir, () => listFrameOrigins(deps.store));
  return app;
}
