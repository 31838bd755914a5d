import { hostname } from 'node:os';
import { ApiError, endpoints } from '@docgrade/contract';
import { Command } from 'commander';
import { clientFor, type RemoteOptions, remoteCommand, serverUrl } from '../remote/connect.ts';
import { findSavedLogin, forgetLogin, type SavedLogin, saveLogin } from '../remote/saved-login.ts';
import { startAsking } from '../terminal/ask.ts';
import { jsonLine, plainText } from '../terminal/index.ts';

interface Options extends RemoteOptions {
  user?: string;
  token?: string | true;
}

async function obtainToken(url: string, options: Options): Promise<Pick<SavedLogin, 'token' | 'tokenId'>> {
  if (typeof options.token === 'string') return { token: options.token };
  const { ask, close } = startAsking();
  try {
    if (options.token) return { token: (await ask('API token', true)).trim() };
    const identifier = options.user ?? (await ask('Email or login'));
    const body = { identifier, password: await ask('Password', true), name: `docgrade on ${hostname()}` };
    const { id, token } = await clientFor(url)(endpoints.exchangePassword, { body });
    return { token, tokenId: id };
  } finally {
    close();
  }
}

async function login(typedUrl: string, options: Options): Promise<void> {
  const url = serverUrl(typedUrl);
  await clientFor(url)(endpoints.getSetup);
  const credentials = await obtainToken(url, options);
  const call = clientFor(url, credentials.token);
  const { user } = await call(endpoints.getMe);
  const courses = (await call(endpoints.listCourses)).items;
  if (options.course) await call(endpoints.getCourse, { params: { course: options.course } });
  await saveLogin({ url, ...credentials, course: options.course });
  const list = courses.map(({ slug }) => slug).join(', ') || 'none yet';
  console.log(
    options.json
      ? jsonLine({ url, user, courses })
      : plainText(`Signed in to ${url} as ${user.name}.\nCourses: ${list}`),
  );
}

async function logout({ json }: RemoteOptions): Promise<void> {
  const saved = await findSavedLogin();
  if (saved?.tokenId) {
    const call = clientFor(saved.url, saved.token);
    const { tokenId } = saved;
    await call(endpoints.getMe)
      .then(({ user }) => call(endpoints.revokeToken, { params: { userId: user.id, tokenId } }))
      .catch((error: Error) => {
        const isRevoked = error instanceof ApiError && error.problem.status === 401;
        if (!isRevoked) console.error(plainText(`${error.message} Revoke the token on your account page.`));
      });
  }
  await forgetLogin();
  console.log(json ? jsonLine({ url: saved?.url ?? null }) : 'Signed out.');
}

export function loginCommand(): Command {
  return remoteCommand('login', 'sign in to a server, and keep a token for the other commands')
    .argument('<url>', "the server's address")
    .option('--user <name>', 'your email or login; the password is asked for, or read from standard input')
    .option('--token [token]', 'use an API token in place of a password; without a value it is asked for')
    .action(login);
}

export function logoutCommand(): Command {
  return new Command('logout')
    .description('forget the saved token, and revoke it if login made it')
    .option('--json', 'print JSON')
    .action(logout);
}
