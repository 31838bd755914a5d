import { InputError, Refusal } from '@docgrade/contract';
import {
  advanceLaunch,
  keepVisit,
  registerByInvitation,
  VISIT_SECONDS,
  verifyLaunch,
} from '@docgrade/course';
import { LmsError } from '@docgrade/lms';
import formbody from '@fastify/formbody';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Dependencies } from '../dependencies.ts';
import { noteRequest } from '../http/request-log.ts';
import { LaunchCookies } from './launch-cookies.ts';
import { openLaunchSession } from './launch-session.ts';
import { sendPage, sendRegistered } from './pages.ts';
import { serveLogin } from './serve-login.ts';

/** A person reads these. Anything else is left to the handler of the whole app. */
function sendRefusal(error: FastifyError, request: FastifyRequest, reply: FastifyReply): FastifyReply {
  const isOurs = error instanceof InputError || error instanceof Refusal;
  if (!isOurs && !(error instanceof LmsError)) throw error;
  const code = isOurs ? error.code : 'lms-failed';
  noteRequest(request, { problem: code });
  return sendPage(reply.code(isOurs ? error.status : 502), {
    title: 'That did not work',
    paragraphs: [error.message, `Error code: ${code}`],
  });
}

function serveLaunch(app: FastifyInstance, deps: Dependencies): void {
  const { store, integrations, settings } = deps;
  app.post('/launch', async (request, reply) => {
    const verified = await verifyLaunch(integrations, request.body, (state) => {
      const cookies = new LaunchCookies(settings, state);
      cookies.clear(reply);
      return cookies.read(request);
    });
    const { 'sec-fetch-dest': place, 'sec-fetch-site': site } = request.headers;
    const arrival = { ...verified, framed: site === 'cross-site' && Boolean(place?.endsWith('frame')) };
    const { step, session } = await advanceLaunch(store, arrival);
    if (session) await openLaunchSession(deps, reply, arrival, session);
    if (step.step === 'done') return reply.redirect(step.path, 303);
    const { id, secret } = await keepVisit(store, arrival);
    new LaunchCookies(settings, id).set(reply, secret, VISIT_SECONDS);
    return reply.redirect(`/launch/${id}`, 303);
  });
}

/** The addresses that an LMS, and browsers that it sends, call. Only here are form posts read. */
export async function serveLti(app: FastifyInstance, deps: Dependencies): Promise<void> {
  const { integrations, settings } = deps;
  async function routes(lti: FastifyInstance): Promise<void> {
    await lti.register(formbody);
    lti.setErrorHandler(sendRefusal);
    lti.addHook('onRequest', async (_, reply) => {
      // A registration in a pop-up reports back to the window that opened it.
      reply.headers({ 'cache-control': 'no-store', 'cross-origin-opener-policy': 'unsafe-none' });
    });
    serveLogin(lti, deps);
    serveLaunch(lti, deps);
    lti.get('/jwks', async () => (await (await integrations.ltiTool()).publicKey()).jwks);
    lti.get('/public-key.pem', async () => (await (await integrations.ltiTool()).publicKey()).pem);
    lti.get<{ Params: { token: string } }>(
      '/register/:token',
      { exposeHeadRoute: false },
      async ({ params, query }, reply) => {
        const { product } = await registerByInvitation(
          integrations,
          { token: params.token, query },
          settings.publicUrl(),
        );
        return sendRegistered(reply, product);
      },
    );
  }
  await app.register(routes, { prefix: '/lti' });
}
