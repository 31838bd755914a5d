import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A socket in front of a real engine, so that one test can lose the engine while the others keep it. */
export async function startEngineProxy(engineHost: string) {
  const folder = mkdtempSync(join(tmpdir(), 'docgrade-proxy-'));
  const path = join(folder, 'docker.sock');
  const sockets = new Set<Socket>();
  let frozen = false;

  function forward(from: Socket, to: Socket) {
    sockets.add(from);
    from.on('data', (chunk) => to.write(chunk)).on('error', () => {});
    from.on('close', () => {
      sockets.delete(from);
      to.end();
    });
    if (frozen) from.pause();
  }
  const server = createServer((client) => {
    const engine = connect(engineHost.replace('unix://', ''));
    forward(client, engine);
    forward(engine, client);
  });
  const start = () => once(server.listen(path), 'listening');
  function stop() {
    server.close();
    for (const socket of sockets) socket.destroy();
  }
  await start();

  return {
    host: `unix://${path}`,
    start,
    stop,
    freeze() {
      frozen = true;
      for (const socket of sockets) socket.pause();
    },
    thaw() {
      frozen = false;
      for (const socket of sockets) socket.resume();
    },
    remove() {
      stop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
