import { z } from 'zod';
import { defineEndpoints } from './endpoint.ts';
import { idSchema, instantSchema, line, listOf, text } from './fields.ts';

const webUrl = line(2000).refine(
  (url) => /^https?:\/\//i.test(url) && URL.canParse(url),
  'must be an address that begins with https:// or http://',
);

const registrationInputSchema = z.object({
  name: line().optional().describe("By default the host of the LMS's authorization URL."),
  issuer: line(500),
  clientId: line(500),
  deploymentIds: z.array(line(255)).min(1).nullable().default(null).describe('Null accepts any.'),
  authorizationUrl: webUrl,
  tokenUrl: webUrl,
  tokenAudience: line(2000).nullable().default(null).describe('Null means the token URL.'),
  keySetUrl: webUrl.nullable().default(null),
  publicKey: text(10_000)
    .nullable()
    .default(null)
    .describe("The LMS's key as PEM or JWK, in place of `keySetUrl`."),
  origins: z.array(webUrl).max(100).default([]).describe('Further sites that may show docgrade in a frame.'),
});
export type LtiRegistrationInput = z.output<typeof registrationInputSchema>;

export const ltiRegistrationSchema = registrationInputSchema.extend({
  id: idSchema,
  name: z.string(),
  courses: z.number().int().describe('How many of its courses are linked.'),
  createdAt: instantSchema,
});
export type LtiRegistration = z.output<typeof ltiRegistrationSchema>;

export const ltiToolSchema = z.object({
  loginUrl: z.string(),
  launchUrl: z.string().describe('Also the redirect URI, the target link URI and the deep linking URL.'),
  keySetUrl: z.string(),
  publicKey: z.string().describe('As PEM.'),
  keySet: z.object({ keys: z.array(z.record(z.string(), z.unknown())) }),
});

export const ltiPlatformEndpoints = defineEndpoints({
  getLtiTool: {
    method: 'GET',
    path: '/lti/tool',
    summary: 'Show the values to paste into an LMS',
    access: 'admin',
    response: ltiToolSchema,
  },
  listLtiPlatforms: {
    method: 'GET',
    path: '/lti/platforms',
    summary: 'List the registrations with an LMS',
    access: 'admin',
    response: listOf(ltiRegistrationSchema),
  },
  createLtiPlatform: {
    method: 'POST',
    path: '/lti/platforms',
    summary: 'Register an LMS by hand',
    access: 'admin',
    body: registrationInputSchema,
    response: ltiRegistrationSchema,
    status: 201,
  },
  replaceLtiPlatform: {
    method: 'PUT',
    path: '/lti/platforms/:platformId',
    summary: 'Change a registration',
    description: 'Its linked courses and accounts stay.',
    access: 'admin',
    body: registrationInputSchema,
    response: ltiRegistrationSchema,
  },
  deleteLtiPlatform: {
    method: 'DELETE',
    path: '/lti/platforms/:platformId',
    summary: 'Delete a registration, with its links to courses and accounts',
    access: 'admin',
    response: 'none',
  },
  createLtiInvitation: {
    method: 'POST',
    path: '/lti/invitations',
    summary: 'Make a link with which one LMS registers itself',
    access: 'admin',
    response: z.object({ url: z.string(), expiresAt: instantSchema }),
    status: 201,
  },
});
