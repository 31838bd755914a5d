import type { FastifyReply } from 'fastify';
import type { Site } from './site.ts';

/** One page, with a `Link` to the next. Canvas always pages; Moodle only when it is given a `limit`. */
export function pageOf<T>(site: Site, reply: FastifyReply, items: T[]): T[] {
  const url = new URL(reply.request.url, site.url);
  const size = Number(url.searchParams.get('limit') ?? (site.isCanvas ? site.pageSize : items.length));
  const from = Number(url.searchParams.get('from') ?? 0);
  const links = [`<${url}>; rel="current"`];
  url.searchParams.set('from', String(from + size));
  if (from + size < items.length) links.push(`<${url}>; rel="next"`);
  reply.header('link', links.join(','));
  return items.slice(from, from + size);
}
