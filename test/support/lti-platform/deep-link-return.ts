import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { DEEP_LINK_DATA } from './id-token.ts';
import { escapeHtml, sendPage } from './pages.ts';
import { LTI, type Site, SPEC } from './site.ts';
import { verifyToolToken } from './tool-tokens.ts';

export function deepLinkReturnRoute(app: FastifyInstance, site: Site): void {
  const item = z.object({
    type: z.literal('ltiResourceLink'),
    title: z.string(),
    url: site.isCanvas ? z.url() : z.url().optional(),
    custom: z.record(z.string(), z.string()).optional(),
    lineItem: z.object({ scoreMaximum: z.number().positive(), resourceId: z.string().optional() }).optional(),
  });
  const envelope = z.object({
    [`${LTI}message_type`]: z.literal('LtiDeepLinkingResponse'),
    [`${LTI}version`]: z.literal('1.3.0'),
    [`${LTI}deployment_id`]: z.literal(site.deploymentId),
    [`${SPEC}lti-dl/claim/data`]: site.isCanvas ? z.literal(DEEP_LINK_DATA) : z.never().optional(),
  });

  app.post<{ Body: { JWT: string } }>(site.paths.deepLinkReturn, async ({ body, query }, reply) => {
    z.object({ course: z.literal('2'), id: z.literal('1') }).parse(query);
    const claims = await verifyToolToken(site, body.JWT, {
      audience: site.issuer,
      requiredClaims: ['nonce'],
    });
    envelope.parse(claims);
    const items = z
      .array(item)
      .max(site.isCanvas ? 1 : 1000)
      .parse(claims[`${SPEC}lti-dl/claim/content_items`]);
    const added = items.map((values) => `<li>${escapeHtml(site.addLink(values).title)}</li>`);
    return sendPage(reply, 'Content added', `<h1>Content added</h1><ul>${added.join('')}</ul>`);
  });
}
