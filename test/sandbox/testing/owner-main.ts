import { openSandboxes, readSandboxSettings } from '@docgrade/sandbox';

export type Request = { op: 'run'; code: string; timeoutMs: number } | { op: 'state' } | { op: 'close' };

async function main() {
  const settings = readSandboxSettings(process.env);
  const sandboxes = await openSandboxes({
    settings,
    runnerDir: String(process.argv[2]),
    owner: process.argv[3],
  });
  const answer = async (request: Request) => {
    if (request.op === 'close') return sandboxes.close().then(() => null);
    if (request.op === 'state') return { ...sandboxes.stats(), ...(await sandboxes.health()) };
    return sandboxes.use('default', async (sandbox) => {
      sandbox.send(request.code);
      return sandbox.receive(request.timeoutMs);
    });
  };
  process.on('message', async ({ id, request }: { id: number; request: Request }) => {
    process.send?.({ id, reply: await answer(request).catch((error) => ({ kind: error.name })) });
  });
  process.send?.('open');
}

void main();
