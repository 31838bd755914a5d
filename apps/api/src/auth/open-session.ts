import { type Endpoint, type Me, Refusal } from '@docgrade/contract';
import { endSession, type NewSession } from '@docgrade/course';
import type { FastifyRequest } from 'fastify';
import type { Call } from '../http/route.ts';
import { readSessionCookie, setSessionCookie } from './cookies.ts';

/** Browsers send `Sec-Fetch-Site` only to https and localhost. What sends neither header is no browser. */
function isFromOwnPage({ headers }: FastifyRequest, publicUrl: string): boolean {
  const { origin, host, 'sec-fetch-site': site } = headers;
  if (site) return site === 'same-origin' || site === 'none';
  return origin === undefined || origin === publicUrl || origin === `http://${host}`;
}

/** Signs a browser in, unless another site sent it: that site could sign a visitor in to an account of its own. */
export async function openSession(
  { store, settings, request, reply }: Pick<Call<Endpoint>, 'store' | 'settings' | 'request' | 'reply'>,
  start: () => Promise<NewSession>,
): Promise<Me> {
  if (!isFromOwnPage(request, settings.publicUrl())) {
    throw new Refusal(
      403,
      'cross-site',
      `Another site sent this request. Sign in at ${settings.publicUrl()}.`,
    );
  }
  const session = await start();
  const earlier = readSessionCookie(request, settings);
  if (earlier) await endSession(store, earlier);
  setSessionCookie(reply, settings, session);
  return session.me;
}
