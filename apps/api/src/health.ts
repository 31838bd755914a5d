import { checkReadiness, type Store } from '@docgrade/course';
import type { FastifyInstance } from 'fastify';

/** `/healthz`: the process answers. `/readyz`: an upload would be graded now. */
export function serveHealth(app: FastifyInstance, store: Store): void {
  app.get('/healthz', { logLevel: 'warn' }, async () => ({ status: 'ok' }));
  app.get('/readyz', { logLevel: 'warn' }, async (_, reply) => {
    const readiness = await checkReadiness(store);
    return reply.code(readiness.ready ? 200 : 503).send(readiness);
  });
}
