/** A call to the LMS failed. The message holds the LMS's own reason, for staff to read. */
export class LmsError extends Error {
  override readonly name = 'LmsError';
  /** Null where there was no answer. */
  readonly status: number | null;
  /** Whether the same call may succeed later, with nobody's help. */
  readonly retryable: boolean;
  readonly retryAfterMs: number | null;

  constructor(
    message: string,
    facts: { status?: number; retryable?: boolean; retryAfterMs?: number | null } = {},
  ) {
    super(message);
    this.status = facts.status ?? null;
    this.retryable = facts.retryable ?? false;
    this.retryAfterMs = facts.retryAfterMs ?? null;
  }
}
