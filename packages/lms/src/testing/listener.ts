import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { HttpClient } from '../http/http-client.ts';

/** A server on loopback that lasts for one test and keeps what it was sent. */
export async function listen(answer) {
  const received = [];
  const server = createServer(async (request, response) => {
    received.push({ url: request.url, headers: request.headers, body: await text(request) });
    answer(response, request);
  });
  const connections = [];
  server.on('connection', (socket) => connections.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  const { port } = server.address();
  return { url: `http://127.0.0.1:${port}`, port, received, connections };
}

export function client(options = { allow: '127.0.0.1' }) {
  const http = new HttpClient(options);
  onTestFinished(() => http.close());
  return http;
}
