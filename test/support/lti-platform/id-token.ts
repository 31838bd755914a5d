import { SignJWT, UnsecuredJWT } from 'jose';
import { personalClaims, rolesOf } from './people.ts';
import { type Fault, type LaunchPlan, LTI, newKey, type Site, SPEC } from './site.ts';

export const DEEP_LINK_DATA = 'opaque <data> & more';

export async function mintIdToken(site: Site, plan: LaunchPlan, nonce: string): Promise<string> {
  const now = Math.floor(Date.now() / 1000);
  const faults: Partial<Record<Fault, object>> = {
    issuer: { iss: 'https://other.example.org' },
    audience: { aud: 'another-client' },
    'authorized-party': { aud: [site.clientId, 'another-client'], azp: 'another-client' },
    nonce: { nonce: 'another-nonce' },
    deployment: { [`${LTI}deployment_id`]: 'another-deployment' },
    expired: { iat: now - 660, exp: now - 600 },
    future: { iat: now + 600, exp: now + 660 },
  };
  const claims = {
    iss: site.issuer,
    aud: site.clientId,
    ...(site.isCanvas && { azp: site.clientId }),
    iat: now,
    exp: now + (site.isCanvas ? 3600 : 60),
    nonce,
    ...commonClaims(site, plan),
    ...messageClaims(site, plan),
    ...(plan.fault && faults[plan.fault]),
    ...plan.claims,
  };
  const sign = (alg: string, kid: string, key: Parameters<SignJWT['sign']>[0]) =>
    new SignJWT(claims).setProtectedHeader({ alg, kid, typ: 'JWT' }).sign(key);
  switch (plan.fault) {
    case 'unsigned':
      return new UnsecuredJWT(claims).encode();
    case 'algorithm':
      return sign(
        'HS256',
        site.key.kid,
        Buffer.from(site.key.publicKey.export({ type: 'spki', format: 'pem' })),
      );
    case 'signature':
      return sign('RS256', site.key.kid, newKey().privateKey);
    case 'unknown-key':
      return sign('RS256', 'another-key', site.key.privateKey);
    default:
      return sign('RS256', site.key.kid, site.key.privateKey);
  }
}

function commonClaims(site: Site, { user, link }: LaunchPlan): object {
  const tool = site.registeredTool;
  return {
    sub: user.id,
    ...personalClaims(site, user),
    [`${LTI}version`]: '1.3.0',
    [`${LTI}deployment_id`]: site.deploymentId,
    [`${LTI}target_link_uri`]: link?.url ?? tool.launchUrl,
    [`${LTI}roles`]: rolesOf(site, user, 'launch'),
    [`${LTI}context`]: site.course,
    [`${LTI}tool_platform`]: { product_family_code: site.manner },
    [`${LTI}lis`]: { person_sourcedid: user.studentNumber ?? (site.isCanvas ? null : '') },
    ...(!site.isCanvas && tool.seesPeople && { [`${LTI}ext`]: { user_username: user.login } }),
    [`${SPEC}lti-ags/claim/endpoint`]: {
      scope: tool.scopes.filter((scope) => scope.includes('lti-ags')),
      lineitems: site.columnUrl(),
      lineitem: link?.column && site.columnUrl(link.column),
    },
    [`${SPEC}lti-nrps/claim/namesroleservice`]: {
      context_memberships_url: site.url + site.paths.members,
      service_versions: ['2.0'],
    },
  };
}

function messageClaims(site: Site, { link }: LaunchPlan): object {
  if (link) {
    return {
      [`${LTI}message_type`]: 'LtiResourceLinkRequest',
      [`${LTI}resource_link`]: { id: link.id, title: link.title, description: null },
      [`${LTI}custom`]: link.custom,
    };
  }
  return {
    [`${LTI}message_type`]: 'LtiDeepLinkingRequest',
    [`${SPEC}lti-dl/claim/deep_linking_settings`]: {
      deep_link_return_url: `${site.url}${site.paths.deepLinkReturn}?course=2&id=1`,
      accept_types: ['ltiResourceLink'],
      accept_presentation_document_targets: ['iframe', 'window'],
      accept_multiple: !site.isCanvas,
      ...(site.isCanvas && { data: DEEP_LINK_DATA }),
    },
  };
}
