import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';

const LOOK_EVERY_MS = 100;
/** For a slow upload or download to finish. */
const GRACE_MS = 15_000;

/**
 * Makes closing wait for the requests under way and for nothing else. Node alone would also wait for a connection
 * that was busy when closing began, or that has never sent a request, until its client hangs up.
 */
export function drainOnClose(app: FastifyInstance): void {
  /** The number of unanswered requests on each connection. */
  const unanswered = new Map<Socket, number>();
  const count = (socket: Socket, change: number): void => {
    const known = unanswered.get(socket);
    if (known !== undefined) unanswered.set(socket, known + change);
  };
  app.server.on('connection', (socket: Socket) => {
    unanswered.set(socket, 0);
    socket.once('close', () => unanswered.delete(socket));
  });
  app.server.on('request', ({ socket }, response) => {
    count(socket, 1);
    response.once('close', () => count(socket, -1));
  });

  let timer: NodeJS.Timeout | undefined;
  app.addHook('preClose', async () => {
    const deadline = performance.now() + GRACE_MS;
    timer = setInterval(() => {
      for (const [socket, requests] of unanswered)
        if (requests === 0 || performance.now() > deadline) socket.destroy();
    }, LOOK_EVERY_MS);
  });
  app.addHook('onClose', async () => clearInterval(timer));
}
