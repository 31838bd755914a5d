import { type Client, createClient, endpoints, InputError } from '@docgrade/contract';
import { Command } from 'commander';
import { findSavedLogin } from './saved-login.ts';

export interface RemoteOptions {
  course?: string;
  json?: boolean;
}

export class Unreachable extends Error {}

export function serverUrl(typed: string): string {
  const isLocal = /^(localhost|127\.|\[::1\])/.test(typed);
  const url = URL.parse(typed.includes('://') ? typed : `${isLocal ? 'http' : 'https'}://${typed}`);
  if (url && /^https?:$/.test(url.protocol)) return url.origin;
  throw new InputError('bad-url', `"${typed}" is not an address such as https://grade.example.org.`);
}

export function clientFor(url: string, token?: string): Client {
  if (token !== undefined && !/^[!-~]+$/.test(token))
    throw new InputError('bad-token', 'A token has no spaces or accents. Copy it again.');
  const client = createClient(
    url,
    (): Record<string, string> => (token ? { authorization: `Bearer ${token}` } : {}),
  );
  return (endpoint, input) =>
    client(endpoint, input).catch((error: unknown) => {
      if (error instanceof SyntaxError)
        throw new Error(`${url} does not answer as docgrade does. Check the address.`);
      if (!(error instanceof TypeError)) throw error;
      const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
      throw new Unreachable(`Cannot reach ${url}: ${message || code}.`);
    });
}

async function onlyCourse(call: Client): Promise<string> {
  const slugs = (await call(endpoints.listCourses)).items
    .filter(({ archived }) => !archived)
    .map(({ slug }) => slug);
  const [slug, ...others] = slugs;
  if (slug === undefined) throw new InputError('no-course', 'You are in no course yet.');
  if (others.length > 0)
    throw new InputError('which-course', `Name a course with --course: ${slugs.join(', ')}.`);
  return slug;
}

/**
 * The server and course that a command is for.
 * @param nearby The course of the folder at hand, which counts for more than the saved one.
 */
export async function connect(
  options: RemoteOptions,
  nearby?: string,
): Promise<{ call: Client; course: string }> {
  const { DOCGRADE_URL, DOCGRADE_TOKEN, DOCGRADE_COURSE } = process.env;
  const saved = await findSavedLogin();
  const url = DOCGRADE_URL ? serverUrl(DOCGRADE_URL) : saved?.url;
  // A saved token goes only to the server that issued it.
  const own = saved?.url === url ? saved : null;
  const token = DOCGRADE_TOKEN || own?.token;
  if (!url || !token) {
    throw new InputError(
      'not-signed-in',
      'Run `docgrade login URL` first, or set DOCGRADE_URL and DOCGRADE_TOKEN.',
    );
  }
  const call = clientFor(url, token);
  return {
    call,
    course: options.course || DOCGRADE_COURSE || nearby || own?.course || (await onlyCourse(call)),
  };
}

/** A command that talks to a server about one course. */
export function remoteCommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .option('--course <slug>', 'the course, when you are in several')
    .option('--json', 'print JSON');
}
