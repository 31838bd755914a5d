import type { NewSession } from '@docgrade/course';
import type { CookieSerializeOptions } from '@fastify/cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ApiSettings } from '../dependencies.ts';

const SESSION = 'docgrade_session';
const FRAMED_SESSION = 'docgrade_framed_session';
const DEVICE = 'docgrade_device';
const DEVICE_SECONDS = 365 * 86_400;
/** Browsers let no neighbouring subdomain set a cookie with this prefix. It needs https. */
const HOST_ONLY = '__Host-';

export interface Cookie {
  name: string;
  options: CookieSerializeOptions;
}

export function cookieOf(settings: ApiSettings, name: string): Cookie {
  const secure = settings.publicUrl().startsWith('https:');
  return {
    name: secure ? HOST_ONLY + name : name,
    options: { path: '/', httpOnly: true, sameSite: 'lax', secure },
  };
}

/** The only kind that a frame in another site's page can keep. Browsers take it over https and from localhost. */
export function frameCookieOf(settings: ApiSettings, name: string): Cookie {
  const { name: fullName, options } = cookieOf(settings, name);
  return { name: fullName, options: { ...options, sameSite: 'none', secure: true, partitioned: true } };
}

function clearFramedSession(reply: FastifyReply, settings: ApiSettings): void {
  const { name, options } = frameCookieOf(settings, FRAMED_SESSION);
  if (reply.request.cookies[name]) reply.clearCookie(name, options);
}

export function readSessionCookie({ cookies }: FastifyRequest, settings: ApiSettings): string | undefined {
  return cookies[cookieOf(settings, FRAMED_SESSION).name] || cookies[cookieOf(settings, SESSION).name];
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
  clearFramedSession(reply, settings);
}

/** For a launch inside an LMS's page. */
export function setFramedSessionCookie(
  reply: FastifyReply,
  settings: ApiSettings,
  session: NewSession,
): void {
  const { name, options } = frameCookieOf(settings, FRAMED_SESSION);
  reply.setCookie(name, session.token, { ...options, maxAge: session.seconds });
}

export function clearSessionCookie(reply: FastifyReply, settings: ApiSettings): void {
  const { name, options } = cookieOf(settings, SESSION);
  reply.clearCookie(name, options);
  clearFramedSession(reply, settings);
}
