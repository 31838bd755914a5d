import LinkHeader from 'http-link-header';
import type { z } from 'zod';
import type { HttpClient, HttpResponse } from '../http/http-client.ts';
import type { AccessTokens } from './access-tokens.ts';
import { callLms, parseAnswer } from './call-lms.ts';
import { LmsError } from './lms-error.ts';
import type { LtiPlatform } from './platform.ts';

const MAX_PAGES = 400;
const MAX_ITEMS = 20_000;
/** Moodle sends a whole course as one page. */
const MAX_PAGE_BYTES = 16 * 2 ** 20;

interface Call {
  subject: string;
  url: string;
  scope: string;
  /** Exactly one: Moodle routes by it. */
  mediaType: string;
  /** Makes the call a POST. It is asked for at the last moment, so that a timestamp in it is fresh. */
  body?: () => object;
}

/** Authorised calls to one platform's services. */
export class Services {
  constructor(
    private readonly http: HttpClient,
    private readonly tokens: AccessTokens,
    private readonly platform: LtiPlatform,
  ) {}

  async call({ subject, url, scope, mediaType, body }: Call): Promise<HttpResponse> {
    const send = (token: string) =>
      callLms(this.http, subject, {
        url,
        method: body ? 'POST' : 'GET',
        headers: { authorization: `Bearer ${token}`, [body ? 'content-type' : 'accept']: mediaType },
        body: body && JSON.stringify(body()),
        maxBytes: MAX_PAGE_BYTES,
      });
    const token = await this.tokens.get(this.platform, scope);
    try {
      return await send(token);
    } catch (error) {
      if (!(error instanceof LmsError && error.status === 401)) throw error;
      return send(await this.tokens.get(this.platform, scope, token));
    }
  }

  /** Every page or an error, never a part: a short roster would look like dropped students. */
  async list<T>(call: Omit<Call, 'body'>, page: z.ZodType<T[]>): Promise<T[]> {
    let items: T[] = [];
    const seen = new Set<string>();
    for (let url: string | null = call.url; url !== null; ) {
      if (seen.has(url) || seen.size >= MAX_PAGES || items.length > MAX_ITEMS) {
        throw new LmsError(`The LMS's pages of ${call.subject} do not end.`);
      }
      seen.add(url);
      const response = await this.call({ ...call, url });
      items = items.concat(parseAnswer(response, call.subject, page));
      url = nextPage(response, url);
    }
    return items;
  }
}

function nextPage({ headers }: HttpResponse, current: string): string | null {
  let next: URL | undefined;
  try {
    const link = LinkHeader.parse(headers.link ?? '').rel('next')[0];
    next = link && new URL(link.uri, current);
  } catch {
    throw new LmsError("The LMS's link to the next page is unreadable.");
  }
  if (next && next.origin !== new URL(current).origin) {
    throw new LmsError(`The LMS's next page is on another site, ${next.origin}, which gets no access token.`);
  }
  return next?.href ?? null;
}
