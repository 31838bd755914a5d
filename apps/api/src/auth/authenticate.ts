import { Refusal } from '@docgrade/contract';
import { type Actor, findActorBySession, findActorByToken, isCsrfToken, type Store } from '@docgrade/course';
import type { FastifyRequest } from 'fastify';
import type { ApiSettings, Dependencies } from '../dependencies.ts';
import { readSessionCookie } from './cookies.ts';

function bearerTokenOf(request: FastifyRequest): string | undefined {
  return /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];
}

/** The session that a request acts under. A bearer token goes before a cookie. */
export function sessionTokenOf(request: FastifyRequest, settings: ApiSettings): string | undefined {
  return bearerTokenOf(request) ? undefined : readSessionCookie(request, settings);
}

async function authenticateSession(store: Store, request: FastifyRequest, session: string): Promise<Actor> {
  const actor = await findActorBySession(store, session);
  if (!actor) throw new Refusal(401, 'session-ended', 'Your session has ended. Sign in again.');
  const isSafe = request.method === 'GET' || request.method === 'HEAD';
  if (isSafe || isCsrfToken(String(request.headers['x-csrf-token']), session)) return actor;
  throw new Refusal(
    403,
    'bad-csrf-token',
    'The request lacks the "X-CSRF-Token" of this session. Reload the page and try again.',
  );
}

export async function authenticate(
  { store, settings }: Pick<Dependencies, 'store' | 'settings'>,
  request: FastifyRequest,
): Promise<Actor> {
  const session = sessionTokenOf(request, settings);
  if (session) return authenticateSession(store, request, session);
  const token = bearerTokenOf(request);
  if (!token) throw new Refusal(401, 'not-signed-in', 'Sign in, or send "Authorization: Bearer TOKEN".');
  const actor = await findActorByToken(store, token);
  if (!actor) throw new Refusal(401, 'bad-token', 'The token is wrong or has been revoked.');
  return actor;
}
