import { type Client, createClient, type Endpoint, endpoints, endpointUrl } from '@docgrade/contract';
import type { Caller } from '../support/caller.ts';

export const PASSWORD = 'a sample password';

/** Keeps cookies and the CSRF token, as the dashboard in a browser does. */
export function openBrowser(url: string) {
  const cookies = new Map<string, string>();
  let csrfToken = '';
  const cookie = () => [...cookies].map((pair) => pair.join('=')).join('; ');
  const headers = () => ({ cookie: cookie(), 'x-csrf-token': csrfToken });

  /** For the calls that set cookies. */
  async function send(endpoint: Endpoint, body?: object, extraHeaders = {}) {
    const response = await fetch(url + endpointUrl(endpoint), {
      method: endpoint.method,
      headers: { ...headers(), 'content-type': 'application/json', ...extraHeaders },
      body: JSON.stringify(body),
    });
    const setCookies = response.headers.getSetCookie();
    for (const line of setCookies) {
      const [, name = '', value = ''] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    const answer = JSON.parse((await response.text()) || '{}');
    csrfToken = answer.csrfToken ?? csrfToken;
    return { status: response.status, answer, setCookies, retryAfter: response.headers.get('retry-after') };
  }

  return {
    cookie,
    send,
    call: createClient(url, headers) as Client,
    signIn: (identifier: string, password = PASSWORD) => send(endpoints.signIn, { identifier, password }),
    redeem: (link: { url: string }, more = {}) =>
      send(endpoints.redeemAccountLink, { token: tokenOf(link), password: PASSWORD, ...more }),
  };
}

export function tokenOf(link: { url: string }): string {
  return new URL(link.url).hash.slice(1);
}

export function linkFor(issuer: Caller, { userId }: { userId: string }) {
  return issuer.call(endpoints.createAccountLink, { params: { userId } });
}

/** Gives a person `PASSWORD`, and returns the browser in which they set it. */
export async function givePassword(stack: { url: string; admin: Caller }, person: { userId: string }) {
  const browser = openBrowser(stack.url);
  const { status, answer } = await browser.redeem(await linkFor(stack.admin, person));
  if (status !== 200) throw new Error(answer.detail);
  return browser;
}
