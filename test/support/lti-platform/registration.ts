import { randomUUID } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { bearerOf } from './access.ts';
import { escapeHtml, sendPage } from './pages.ts';
import { SCOPES, type Site, SPEC } from './site.ts';

const TOOL = `${SPEC}lti-tool-configuration` as const;
const PRIVACY = 'https://canvas.instructure.com/lti/privacy_level';
const including = (value: string) => z.array(z.string()).refine((values) => values.includes(value));

const toolSchema = z.object({
  application_type: z.literal('web'),
  grant_types: including('client_credentials').and(including('implicit')),
  response_types: including('id_token'),
  token_endpoint_auth_method: z.literal('private_key_jwt'),
  client_name: z.string().min(1),
  initiate_login_uri: z.url(),
  redirect_uris: z.tuple([z.url()], z.url()),
  jwks_uri: z.url(),
  scope: z.string(),
  [TOOL]: z
    .object({
      domain: z.string(),
      target_link_uri: z.url(),
      claims: z.array(z.string()),
      messages: z.array(z.object({ type: z.string(), placements: z.array(z.string()).optional() })),
      [PRIVACY]: z.string().optional(),
    })
    .refine((tool) => new URL(tool.target_link_uri).host === tool.domain, 'domain_targetlinkuri_mismatch'),
});

/** The query that the LMS adds to a tool's registration URL. Its token works once. */
export function registrationQuery(site: Site): Record<string, string> {
  const token = randomUUID();
  site.registrationTokens.add(token);
  return { openid_configuration: site.url + site.paths.configuration, registration_token: token };
}

export function registrationRoutes(app: FastifyInstance, site: Site): void {
  app.get(site.paths.configuration, (request, reply) => {
    if (site.isCanvas && !site.registrationTokens.has(bearerOf(request)))
      return reply.code(401).send('invalid_token');
    return {
      issuer: site.issuer,
      authorization_endpoint: site.url + site.paths.authorize,
      token_endpoint: site.url + site.paths.token,
      jwks_uri: site.url + site.paths.keys,
      registration_endpoint: site.url + site.paths.registration,
      scopes_supported: ['openid', ...Object.values(SCOPES)],
      ...(site.isCanvas && { authorization_server: new URL(site.url).hostname }),
      [`${SPEC}lti-platform-configuration`]: { product_family_code: site.manner },
    };
  });

  app.post(site.paths.registration, (request, reply) => {
    if (!site.registrationTokens.delete(bearerOf(request))) return reply.code(401).send('invalid_token');
    const tool = toolSchema.parse(request.body);
    const { messages, claims, [PRIVACY]: privacy } = tool[TOOL];
    const picker = messages.find(({ type }) => type === 'LtiDeepLinkingRequest');
    site.tool = {
      loginUrl: tool.initiate_login_uri,
      launchUrl: tool.redirect_uris[0],
      keySetUrl: tool.jwks_uri,
      scopes: tool.scope.split(' '),
      deepLinking: Boolean(site.isCanvas ? picker?.placements?.includes('assignment_selection') : picker),
      seesPeople: site.isCanvas ? privacy === 'public' : claims.includes('name') && claims.includes('email'),
    };
    return {
      ...tool,
      client_id: site.clientId,
      [TOOL]: { ...tool[TOOL], ...(!site.isCanvas && { deployment_id: site.deploymentId }) },
    };
  });

  app.get<{ Querystring: { url: string } }>('/admin/register', ({ query }, reply) => {
    const url = new URL(query.url);
    for (const [name, value] of Object.entries(registrationQuery(site))) url.searchParams.set(name, value);
    const script = `addEventListener('message', ({ data }) => {
      if (data?.subject === 'org.imsglobal.lti.close') document.body.textContent = 'Registration closed';
    })`;
    return sendPage(
      reply,
      'Register a tool',
      `<script>${script}</script><iframe name="tool" title="Tool" src="${escapeHtml(url.href)}"></iframe>`,
    );
  });
}
