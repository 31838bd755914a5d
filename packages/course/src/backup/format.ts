import { z } from 'zod';

/*
 * A backup is gzipped text, which docs/backup.md describes: a header, then for each table a line of JSON, its rows
 * in COPY's text format and END_OF_ROWS, and last a trailer. Every later release must read what this one writes.
 */

export const FORMAT = 'docgrade-backup';
export const FORMAT_VERSION = 1;
export const NEWLINE = 0x0a;
/** COPY escapes backslashes and line ends, so no row can look like this. */
export const END_OF_ROWS = '\\.\n';

/** What the header of every version of the format begins with. */
export const signatureSchema = z.object({ format: z.literal(FORMAT), version: z.number().int().min(1) });

export const headerSchema = signatureSchema.extend({
  release: z.string(),
  createdAt: z.iso.datetime(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })).min(1),
  sequences: z.record(z.string(), z.string().regex(/^-?\d+$/)),
  secretKey: z.string().nullable(),
});
export type Header = z.infer<typeof headerSchema>;

export const tableSchema = z.object({ table: z.string(), columns: z.array(z.string()) });
export type Table = z.infer<typeof tableSchema>;

export const trailerSchema = z.object({
  rows: z.record(z.string(), z.number().int()),
  /** Of all the text before the trailer. */
  sha256: z.string(),
});

export interface Contents {
  header: Header;
  /** By table. */
  rows: Record<string, number>;
}

export interface Watch {
  signal: AbortSignal;
  /** Hears often of the step under way, and of how many bytes of rows have passed in all. */
  onProgress(step: string, bytes: number): void;
}

export function countLines(text: Buffer): number {
  let count = 0;
  for (let at = text.indexOf(NEWLINE); at >= 0; at = text.indexOf(NEWLINE, at + 1)) count += 1;
  return count;
}
