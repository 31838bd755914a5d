import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { endpoints, webhookDataSchemas } from '@docgrade/contract';
import { Webhook } from 'standardwebhooks';
import { expect, onTestFinished } from 'vitest';
import type { Classroom } from '../../support/classroom.ts';

interface Received {
  headers: IncomingHttpHeaders;
  body: string;
}

export function verify(secret: string, { body, headers }: Received) {
  const event = new Webhook(secret).verify(body, headers as Record<string, string>) as { type: string; data };
  if (event.type in webhookDataSchemas)
    expect(event.data).toEqual(webhookDataSchemas[event.type].parse(event.data));
  return event;
}

/** A server on loopback, for one test, that a new webhook of the course points at. */
export async function addReceiver({ instructor, course }: Pick<Classroom, 'instructor' | 'course'>, events?) {
  const receiver = {
    requests: [] as Received[],
    answer: (response: ServerResponse): unknown => response.end(),
    open: 0,
    mostOpen: 0,
  };
  const server = createServer(async (request, response) => {
    receiver.mostOpen = Math.max(receiver.mostOpen, ++receiver.open);
    response.once('close', () => receiver.open--);
    receiver.requests.push({ headers: request.headers, body: await text(request) });
    receiver.answer(response);
  });
  const listen = (port: number) => once(server.listen(port, '127.0.0.1'), 'listening');
  const stop = () => void server.close().closeAllConnections();
  await listen(0);
  onTestFinished(stop);
  const { port } = server.address() as AddressInfo;
  const body = { url: `http://127.0.0.1:${port}/hook`, events };
  const { id, secret } = await instructor.call(endpoints.createWebhook, { params: { course }, body });
  const params = { course, webhookId: id };
  return Object.assign(receiver, {
    params,
    url: body.url,
    secret,
    stop,
    restart: () => listen(port),
    /** Each event once, verified, in the order of its sequence number. */
    events: () =>
      [...new Map(receiver.requests.map((request) => [request.headers['webhook-id'], request])).values()]
        .map((request) => verify(secret, request))
        .sort((a, b) => a.data.sequence - b.data.sequence),
    state: () => instructor.call(endpoints.getWebhook, { params }),
    log: async () => (await instructor.call(endpoints.listWebhookDeliveries, { params })).items,
  });
}
