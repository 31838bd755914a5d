import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** `swallow` loses the chunk, `cut` ends the connection in its place, and `cut-answer` delivers it first. */
export type Rule = (chunk: string, firstChunk: string) => 'pass' | 'swallow' | 'cut' | 'cut-answer';

/** Stands before one of the test's own servers, and does to what clients send whatever `rule` says. */
export async function startProxy(serverUrl: string) {
  const url = new URL(serverUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = new Set<Socket>();
  let rule: Rule | null = null;

  const proxy = createServer({ noDelay: true }, (client) => {
    const server = connect({ ...target, noDelay: true });
    let first: string | undefined;
    const statements = new Map<string, string>();
    for (const [one, other] of [
      [client, server],
      [server, client],
    ] as const) {
      sockets.add(one);
      one.on('error', () => {}).on('close', () => other.destroy());
    }
    server.pipe(client);
    client.on('data', (bytes) => {
      const chunk = bytes.toString('latin1');
      first ??= chunk;
      // Postgres is sent a prepared statement's text once, and its name from then on. The rule gets the text each time.
      const name = /docgrade_\d+/.exec(chunk)?.[0];
      if (name && !statements.has(name)) statements.set(name, chunk);
      const action = rule?.(chunk + (statements.get(name ?? '') ?? ''), first) ?? 'pass';
      if (action === 'cut-answer')
        server
          .unpipe()
          .on('data', () => client.destroy())
          .resume();
      if (action === 'cut') client.destroy();
      else if (action !== 'swallow') server.write(bytes);
    });
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  url.port = String((proxy.address() as AddressInfo).port);

  return {
    url: url.href,
    apply(next: Rule | null) {
      rule = next;
    },
    async close() {
      proxy.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
