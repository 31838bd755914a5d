import { API_PREFIX } from '@docgrade/contract';
import swagger, { type StaticDocumentSpec } from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { openApiDocument } from './openapi-document.ts';

/** Serves the OpenAPI document, and a reference page whose every file comes from this server. */
export async function serveApiReference(app: FastifyInstance, version: string): Promise<void> {
  const document = openApiDocument(version) as StaticDocumentSpec['document'];
  app.get(`${API_PREFIX}/openapi.json`, async () => document);
  await app.register(swagger, { mode: 'static', specification: { document } });
  await app.register(swaggerUi, {
    routePrefix: '/api/docs',
    staticCSP:
      "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'",
    uiConfig: { layout: 'BaseLayout' },
    theme: { title: 'docgrade API' },
  });
}
