import { InputError } from '@docgrade/contract';
import { z } from 'zod';
import type { HttpClient } from '../http/http-client.ts';
import { callLms, parseAnswer } from './call-lms.ts';
import { id, optional, optionalText, webUrl } from './claim-values.ts';
import { LmsError } from './lms-error.ts';
import { SPEC, scopes } from './names.ts';
import type { LtiPlatform, ToolUrls } from './platform.ts';

const TOOL = `${SPEC}lti-tool-configuration` as const;
const PLATFORM = `${SPEC}lti-platform-configuration` as const;
/** Every school's Canvas or Blackboard names the same issuer, whatever its own address. */
const SHARED_ISSUER = /^https:\/\/(?:canvas\.(?:beta\.|test\.)?instructure|blackboard)\.com$/;

const querySchema = z.object({
  openid_configuration: webUrl,
  registration_token: z
    .string()
    .regex(/^[!-~]*$/)
    .optional(),
});

const configurationSchema = z.object({
  issuer: webUrl,
  authorization_endpoint: webUrl,
  token_endpoint: webUrl,
  jwks_uri: webUrl,
  registration_endpoint: webUrl,
  authorization_server: optional(webUrl),
  scopes_supported: optional(z.array(z.string())),
  [PLATFORM]: optional(z.object({ product_family_code: optionalText })),
});

const answerSchema = z.object({ client_id: id, [TOOL]: optional(z.object({ deployment_id: optional(id) })) });

export interface Registered {
  platform: LtiPlatform;
  /** Such as `moodle` or `canvas`. */
  product: string | null;
}

export async function register(http: HttpClient, query: unknown, urls: ToolUrls): Promise<Registered> {
  const { data } = querySchema.safeParse(query);
  if (!data) {
    throw new InputError(
      'lti-registration',
      "Paste this link into your LMS's dynamic registration form; it does nothing when opened directly.",
      400,
    );
  }
  const headers = {
    accept: 'application/json',
    ...(data.registration_token && { authorization: `Bearer ${data.registration_token}` }),
  };
  const described = await callLms(http, 'its configuration', { url: data.openid_configuration, headers });
  const configuration = parseAnswer(described, 'its configuration', configurationSchema);
  const { issuer } = configuration;
  if (new URL(issuer).origin !== new URL(data.openid_configuration).origin && !SHARED_ISSUER.test(issuer)) {
    throw new LmsError(
      `The configuration is not served by its issuer, ${issuer}. Register this LMS by hand.`,
    );
  }
  const product = configuration[PLATFORM]?.product_family_code ?? null;
  const wanted = Object.values(scopes).filter(
    (scope) => configuration.scopes_supported?.includes(scope) ?? true,
  );
  const registered = await callLms(http, 'the registration', {
    url: configuration.registration_endpoint,
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify(describeTool(urls, wanted, product === 'canvas')),
  });
  const answer = parseAnswer(registered, 'the registration', answerSchema);
  const deploymentId = answer[TOOL]?.deployment_id;
  const platform = {
    issuer,
    clientId: answer.client_id,
    deploymentIds: deploymentId && product !== 'canvas' ? [deploymentId] : null,
    authorizationUrl: configuration.authorization_endpoint,
    tokenUrl: configuration.token_endpoint,
    tokenAudience: product === 'canvas' ? null : configuration.authorization_server,
    keySetUrl: configuration.jwks_uri,
    publicKey: null,
  };
  return { platform, product };
}

function describeTool(urls: ToolUrls, wantedScopes: string[], isCanvas: boolean) {
  return {
    application_type: 'web',
    grant_types: ['client_credentials', 'implicit'],
    response_types: ['id_token'],
    token_endpoint_auth_method: 'private_key_jwt',
    client_name: 'docgrade',
    initiate_login_uri: urls.login,
    redirect_uris: [urls.launch],
    jwks_uri: urls.keySet,
    scope: wantedScopes.join(' '),
    [TOOL]: {
      // With the port, which Moodle counts as part of the domain.
      domain: new URL(urls.launch).host,
      target_link_uri: urls.launch,
      description: 'Python exercises, graded at once',
      claims: ['iss', 'sub', 'name', 'given_name', 'family_name', 'email'],
      messages: [
        {
          type: 'LtiDeepLinkingRequest',
          target_link_uri: urls.launch,
          label: 'docgrade',
          ...(isCanvas && { placements: ['assignment_selection', 'link_selection'] }),
        },
      ],
      ...(isCanvas && { 'https://canvas.instructure.com/lti/privacy_level': 'public' }),
    },
  };
}
