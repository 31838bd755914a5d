/** A request that got no answer. The message holds the host, never the path or query, which may be secret. */
export class RequestError extends Error {
  override readonly name = 'RequestError';

  constructor(
    readonly code: 'invalid-url' | 'blocked-address' | 'timeout' | 'network',
    message: string,
  ) {
    super(message);
  }
}

export function blockedAddress(host: string): RequestError {
  return new RequestError(
    'blocked-address',
    `${host} is a private or reserved address. To allow it, the operator adds ${host} to DOCGRADE_WEBHOOK_ALLOW.`,
  );
}
