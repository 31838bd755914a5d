/** Prisma hands the value of `startsWith`, or of an insensitive `equals`, to LIKE as it is. */
export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}
