/** Input that cannot be used. The message names the cause and the remedy, and is safe to show to its sender. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /**
   * @param code A stable, kebab-case name for the cause, such as `empty-file`.
   * @param status The HTTP status that the API answers with.
   */
  constructor(
    readonly code: string,
    message: string,
    readonly status: 400 | 413 | 415 | 422 = 422,
  ) {
    super(message);
  }
}
