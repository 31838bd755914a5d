import { InputError } from '@docgrade/contract';
import { Agent, request } from 'undici';
import { hasSpecialLiteral } from './address-guard.ts';
import { parseAllowList } from './allow-list.ts';
import { publicLookup } from './public-lookup.ts';
import { blockedAddress, RequestError } from './request-error.ts';

export interface HttpRequest {
  url: string;
  method?: 'GET' | 'POST';
  headers?: Record<string, string>;
  body?: string;
  maxBytes?: number;
}

export interface HttpResponse {
  status: number;
  /** The reason phrase, which is the only place where Moodle says why it refused. */
  reason: string;
  /** By lower-case name. */
  headers: Record<string, string | undefined>;
  body: string;
  /** The body was cut at `maxBytes`. */
  truncated: boolean;
}

/** The one way out of the service. It follows no redirect and dials no private address unless allowed. */
export class HttpClient {
  readonly #isAllowed: (url: URL) => boolean;
  readonly #timeoutMs: number;
  readonly #publicOnly = new Agent({ connect: { lookup: publicLookup } });
  readonly #anywhere = new Agent();

  /** `allow` is `DOCGRADE_WEBHOOK_ALLOW`. `timeoutMs` covers a whole request, body included. */
  constructor({
    allow = '',
    timeoutMs = 20_000,
  }: { allow?: string | readonly string[]; timeoutMs?: number } = {}) {
    this.#isAllowed = parseAllowList(allow);
    this.#timeoutMs = timeoutMs;
  }

  /** For a form: throws `InputError` if `request` would refuse this URL. A name that does not resolve yet passes. */
  async checkUrl(text: string): Promise<void> {
    try {
      const url = this.#parse(text);
      if (this.#isAllowed(url) || url.hostname.startsWith('[')) return;
      const error = await new Promise((resolve) => publicLookup(url.hostname, {}, resolve));
      if (error instanceof RequestError) throw error;
    } catch (error) {
      throw error instanceof RequestError ? new InputError(error.code, error.message) : error;
    }
  }

  /** Resolves with any status; throws `RequestError` if there is no answer. */
  async request({
    url: text,
    method = 'GET',
    headers,
    body,
    maxBytes = 2 ** 20,
  }: HttpRequest): Promise<HttpResponse> {
    const url = this.#parse(text);
    const signal = AbortSignal.timeout(this.#timeoutMs);
    try {
      const response = await request(url, {
        dispatcher: this.#isAllowed(url) ? this.#anywhere : this.#publicOnly,
        method,
        headers: { 'user-agent': 'docgrade', ...headers },
        body,
        signal,
      });
      return {
        status: response.statusCode,
        reason: response.statusText,
        headers: Object.fromEntries(
          Object.entries(response.headers).map(([name, value]) => [name, [value].flat().join(', ')]),
        ),
        ...(await readUpTo(response.body, maxBytes)),
      };
    } catch (error) {
      if (error instanceof RequestError) throw error;
      if (signal.aborted) {
        throw new RequestError('timeout', `${url.host} did not answer within ${this.#timeoutMs / 1000} s.`);
      }
      const { code, message } = error as NodeJS.ErrnoException;
      throw new RequestError('network', `${url.host} could not be reached: ${message || code}.`);
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#publicOnly.destroy(), this.#anywhere.destroy()]);
  }

  #parse(text: string): URL {
    const url = URL.canParse(text) ? new URL(text) : null;
    if (!url || !/^https?:$/.test(url.protocol)) {
      throw new RequestError('invalid-url', 'The URL must be complete and begin with https:// or http://.');
    }
    if (url.username || url.password) {
      throw new RequestError('invalid-url', 'The URL must not hold a user name or password.');
    }
    if (hasSpecialLiteral(url) && !this.#isAllowed(url)) throw blockedAddress(url.hostname);
    return url;
  }
}

async function readUpTo(
  stream: AsyncIterable<Buffer>,
  maxBytes: number,
): Promise<{ body: string; truncated: boolean }> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) break;
  }
  return {
    body: new TextDecoder().decode(Buffer.concat(chunks).subarray(0, maxBytes)),
    truncated: size > maxBytes,
  };
}
