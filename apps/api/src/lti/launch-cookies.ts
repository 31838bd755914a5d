import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Cookie, cookieOf, frameCookieOf } from '../auth/cookies.ts';
import type { ApiSettings } from '../dependencies.ts';

/**
 * What ties one launch to one browser. Each launch has names of its own, so that two at once do not collide.
 * Without https no single kind of cookie passes everywhere, so the secret is set as several and any will do.
 */
export class LaunchCookies {
  /** The kinds that a session's cookie can be. */
  readonly #likeSession: Cookie[];
  readonly #all: Cookie[];

  constructor(settings: ApiSettings, id: string) {
    const name = `docgrade_lti_${id}`;
    const framed = frameCookieOf(settings, name);
    const lax = cookieOf(settings, `${name}_lax`);
    // With no `SameSite` at all, a fresh cookie comes along with another site's form post.
    const plain = { name: `${name}_plain`, options: { ...lax.options, sameSite: false } };
    this.#likeSession = lax.options.secure ? [framed] : [framed, lax];
    this.#all = lax.options.secure ? [framed] : [framed, lax, plain];
  }

  set(reply: FastifyReply, secret: string, maxAge: number): void {
    for (const { name, options } of this.#all) reply.setCookie(name, secret, { ...options, maxAge });
  }

  read({ cookies }: FastifyRequest): string | undefined {
    return this.#all.map(({ name }) => cookies[name]).find(Boolean);
  }

  wouldKeepSession({ cookies }: FastifyRequest): boolean {
    return this.#likeSession.some(({ name }) => cookies[name]);
  }

  clear(reply: FastifyReply): void {
    for (const { name, options } of this.#all) reply.clearCookie(name, options);
  }
}
