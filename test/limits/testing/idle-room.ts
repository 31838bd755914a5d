import { onTestFinished } from 'vitest';
import type { Caller } from '../../support/caller.ts';
import { FERRY, openClassroom } from '../../support/classroom.ts';
import { startStack } from '../../support/stack.ts';

/** A course on an API that has no worker, so that uploads stay queued. */
export async function openIdleRoom(env: Record<string, string> = {}) {
  const stack = await startStack(env, { api: true, worker: false });
  onTestFinished(stack.close);
  const importer = await stack.startWorker();
  const room = await openClassroom(stack);
  await importer.close();
  const path = `/api/v1/courses/${room.course}/exercises/${FERRY.slug}/submissions`;

  async function upload(who: Caller, { url = stack.url, wait = 0, headers = {} } = {}) {
    const response = await fetch(`${url}${path}?wait=${wait}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${who.token}`, 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ code: FERRY.right }),
    });
    const { id, code } = (await response.json()) as { id: string; code: string };
    return { status: response.status, retryAfter: response.headers.get('retry-after'), id, code };
  }
  return { ...room, stack, path, upload };
}
