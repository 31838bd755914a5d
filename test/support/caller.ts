import { type Client, createClient, type Endpoint, type Problem } from '@docgrade/contract';
import { expect } from 'vitest';
import { z } from 'zod';

export interface Caller {
  userId: string;
  token: string;
  /** The typed client. It also holds every answer to the endpoint's schema, with no field to spare. */
  call: Client;
  /** A plain request to a path under /api/v1. */
  fetch(path: string, init?: RequestInit): Promise<Response>;
}

export function callerOf(url: string, token: string, userId: string): Caller {
  const headers = { authorization: `Bearer ${token}` };
  const client = createClient(url, () => headers);
  const call = async (endpoint: Endpoint, input) => {
    const answer = await client(endpoint, input);
    const { response, pending } = endpoint;
    if (typeof response !== 'string') {
      expect(answer).toEqual(z.union(pending ? [response, pending] : [response]).parse(answer));
    }
    return answer;
  };
  return {
    userId,
    token,
    call: call as Client,
    fetch: (path, init) =>
      fetch(`${url}/api/v1${path}`, { ...init, headers: { ...headers, ...init?.headers } }),
  };
}

/** The problem document that a call is refused with. */
export async function refusal(call: Promise<unknown>): Promise<Problem> {
  const error = await call.then(
    () => expect.fail('The call was not refused.'),
    (error) => error,
  );
  if (!error.problem) throw error;
  return error.problem;
}
