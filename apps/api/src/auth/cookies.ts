import type { NewSession } from '@docgrade/course';
import type { CookieSerializeOptions } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ApiSettings } from '../dependencies.ts';

const SESSION = 'docgrade_session';
const DEVICE = 'docgrade_device';
const DEVICE_SECONDS = 365 * 86_400;
/** Browsers let no neighbouring subdomain set a cookie with this prefix. It needs https. */
const HOST_ONLY = '__Host-';

function cookieOf(settings: ApiSettings, name: string): { name: string; options: CookieSerializeOptions } {
  const secure = settings.publicUrl().startsWith('https:');
  return {
    name: secure ? HOST_ONLY + name : name,
    options: { path: '/', httpOnly: true, sameSite: 'lax', secure },
  };
}

export function readSessionCookie(request: FastifyRequest, settings: ApiSettings): string | undefined {
  return request.cookies[cookieOf(settings, SESSION).name];
}

export function readDeviceCookie(request: FastifyRequest, settings: ApiSettings): string | undefined {
  return request.cookies[cookieOf(settings, DEVICE).name];
}

export function setDeviceCookie(reply: FastifyReply, settings: ApiSettings, proof: string): void {
  const { name, options } = cookieOf(settings, DEVICE);
  reply.setCookie(name, proof, { ...options, maxAge: DEVICE_SECONDS });
}

export function setSessionCookie(reply: FastifyReply, settings: ApiSettings, session: NewSession): void {
  const { name, options } = cookieOf(settings, SESSION);
  reply.setCookie(name, session.token, { ...options, maxAge: session.seconds });
  if (session.deviceProof) setDeviceCookie(reply, settings, session.deviceProof);
}

export function clearSessionCookie(reply: FastifyReply, settings: ApiSettings): void {
  const { name, options } = cookieOf(settings, SESSION);
  reply.clearCookie(name, options);
}
