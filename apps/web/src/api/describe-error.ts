import { isNetworkFailure } from './client.ts';

export function describeError(error: unknown): string {
  if (isNetworkFailure(error)) return 'The server cannot be reached. Check your connection and try again.';
  return error instanceof Error ? error.message : String(error);
}
