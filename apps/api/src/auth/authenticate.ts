import { Refusal } from '@docgrade/contract';
import { type Actor, findActorByToken, type Store } from '@docgrade/course';
import type { FastifyRequest } from 'fastify';

export async function authenticate(store: Store, request: FastifyRequest): Promise<Actor> {
  const token = /^Bearer +(\S+) *$/i.exec(request.headers.authorization ?? '')?.[1];
  if (!token) throw new Refusal(401, 'not-signed-in', 'Sign in, or send "Authorization: Bearer TOKEN".');
  const actor = await findActorByToken(store, token);
  if (!actor) throw new Refusal(401, 'bad-token', 'The token is wrong or has been revoked.');
  return actor;
}
