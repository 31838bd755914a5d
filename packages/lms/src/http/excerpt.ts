/** A stranger's text as one short line, fit to store and to log: Postgres refuses NUL and half a surrogate pair. */
export function excerpt(text: string): string {
  return text
    .slice(0, 500)
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')
    .trim();
}
