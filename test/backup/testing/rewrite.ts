import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';

export const textOf = (file: string) => gunzipSync(readFileSync(file)).toString();

export const headerOf = (file: string) => JSON.parse(textOf(file).split('\n')[0]);

/** A changed backup whose checksum is right again. */
export function rewritten(file: string, change: (text: string) => string): Buffer {
  const text = textOf(file);
  const cut = text.lastIndexOf('{"rows":');
  const body = change(text.slice(0, cut));
  const sha256 = createHash('sha256').update(body).digest('hex');
  return gzipSync(`${body}${JSON.stringify({ ...JSON.parse(text.slice(cut)), sha256 })}\n`);
}
