import { type Arrival, endSession, type NewSession } from '@docgrade/course';
import type { FastifyReply } from 'fastify';
import { readSessionCookie, setFramedSessionCookie, setSessionCookie } from '../auth/cookies.ts';
import type { Dependencies } from '../dependencies.ts';

/** It takes the place of whoever was signed in at this browser. */
export async function openLaunchSession(
  { store, settings }: Pick<Dependencies, 'store' | 'settings'>,
  reply: FastifyReply,
  { framed }: Arrival,
  session: NewSession,
): Promise<void> {
  const earlier = readSessionCookie(reply.request, settings);
  if (earlier) await endSession(store, earlier);
  (framed ? setFramedSessionCookie : setSessionCookie)(reply, settings, { ...session, deviceProof: null });
}
