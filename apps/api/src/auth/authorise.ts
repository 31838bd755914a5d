import { type Endpoint, Refusal } from '@docgrade/contract';
import { type Actor, getSeat, type Seat } from '@docgrade/course';
import type { FastifyRequest } from 'fastify';
import type { Dependencies } from '../dependencies.ts';
import { parseParams } from '../http/parse-input.ts';
import { authenticate } from './authenticate.ts';

export interface Caller {
  actor?: Actor;
  seat?: Seat;
}

/** Holds a request to an endpoint's `access`. */
export async function authorise(
  deps: Pick<Dependencies, 'store' | 'settings'>,
  { access }: Pick<Endpoint, 'access'>,
  request: FastifyRequest,
): Promise<Caller> {
  if (access === 'public') return {};
  const actor = await authenticate(deps, request);
  if (access === 'admin' && !actor.isAdmin) throw new Refusal(403, 'forbidden', 'Only an admin can do this.');
  if (access === 'admin' || access === 'user') return { actor };
  return { actor, seat: await getSeat(deps.store, actor, parseParams(request).course ?? '', access) };
}
