import { isIPv6 } from 'node:net';
import { InputError } from '@docgrade/contract';

const hostOf = (url: URL) => url.hostname.replace(/\.$/, '');
const portOf = (url: URL) => Number(url.port || (url.protocol === 'https:' ? 443 : 80));

/** Entries are host names or addresses, each with an optional port. Gives a test for a URL. */
export function parseAllowList(setting: string | readonly string[]): (url: URL) => boolean {
  const entries = [setting]
    .flat()
    .join()
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(parseEntry);
  return (url) =>
    entries.some(({ host, port }) => host === hostOf(url) && (port ?? portOf(url)) === portOf(url));
}

function parseEntry(entry: string): { host: string; port: number | null } {
  const authority = isIPv6(entry) ? `[${entry}]` : entry.replace(/^https?:\/\/|\/$/gi, '');
  if (/[/*@?#\\]/.test(authority) || !URL.canParse(`http://${authority}`)) {
    throw new InputError(
      'invalid-allow-list',
      `DOCGRADE_WEBHOOK_ALLOW: "${entry}" is not a host. List names or addresses, such as lms.example.org,10.0.0.5:8080.`,
    );
  }
  const port = /:(\d+)$/.exec(authority)?.[1];
  return { host: hostOf(new URL(`http://${authority}`)), port: port ? Number(port) : null };
}
