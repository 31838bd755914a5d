import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '@docgrade/contract';
import type { z } from 'zod';
import {
  countLines,
  END_OF_ROWS,
  FORMAT,
  FORMAT_VERSION,
  type Header,
  headerSchema,
  NEWLINE,
  signatureSchema,
  type Table,
  tableSchema,
  trailerSchema,
} from './format.ts';

const OPENING = `{"format":"${FORMAT}"`;

function findEndOfRows(lines: Buffer): number {
  if (lines.toString('latin1', 0, END_OF_ROWS.length) === END_OF_ROWS) return 0;
  const at = lines.indexOf(`\n${END_OF_ROWS}`);
  return at < 0 ? -1 : at + 1;
}

/** Reads a backup once, from its start, and never holds much more than one row. */
export class BackupReader {
  readonly #text: Readable;
  readonly #chunks: AsyncIterator<Buffer>;
  readonly #hash = createHash('sha256');
  #unread = Buffer.alloc(0);
  #isBackup = false;
  /** How many have been read, by table. */
  readonly rows: Record<string, number> = {};
  bytes = 0;

  constructor(
    private readonly file: string,
    signal?: AbortSignal,
  ) {
    this.#text = pipeline(createReadStream(file, { signal }), createGunzip({ chunkSize: 2 ** 18 }), () => {});
    this.#chunks = this.#text[Symbol.asyncIterator]();
  }

  async header(): Promise<Header> {
    this.#unread = Buffer.from((await this.#nextChunk()) ?? '');
    this.#isBackup = this.#unread.toString('latin1', 0, OPENING.length) === OPENING;
    if (!this.#isBackup) throw this.#unusable('it has no header');
    const line = await this.#line();
    if (this.#parse(signatureSchema, line).version > FORMAT_VERSION) {
      throw new InputError('newer-backup', `${this.file} is in a newer docgrade's format. Upgrade docgrade.`);
    }
    return this.#parse(headerSchema, line);
  }

  /** Each table's `text` must be read to its end. The loop ends without an error only if the whole file is sound. */
  async *tables(): AsyncGenerator<Table & { text: AsyncIterable<Buffer> }> {
    for (;;) {
      const sha256 = this.#hash.copy().digest('hex');
      const entry = this.#parse(tableSchema.or(trailerSchema), await this.#line());
      if ('table' in entry) {
        yield { ...entry, text: this.#rowsOf(entry.table) };
        continue;
      }
      if (entry.sha256 !== sha256 || JSON.stringify(entry.rows) !== JSON.stringify(this.rows))
        throw this.#unusable('its checksum does not match');
      if (this.#unread.length > 0 || (await this.#nextChunk())) throw this.#unusable('text follows its end');
      return;
    }
  }

  close(): void {
    this.#text.destroy();
  }

  async *#rowsOf(table: string): AsyncGenerator<Buffer> {
    let count = 0;
    for (let end = -1; end < 0; ) {
      const lines = await this.#wholeLines();
      end = findEndOfRows(lines);
      const text = this.#take(end < 0 ? lines.length : end);
      count += countLines(text);
      this.bytes += text.length;
      if (text.length > 0) yield text;
    }
    this.#take(END_OF_ROWS.length);
    this.rows[table] = count;
  }

  async #line(): Promise<string> {
    return this.#take((await this.#wholeLines()).indexOf(NEWLINE) + 1).toString();
  }

  /** At least one, which stay unread. */
  async #wholeLines(): Promise<Buffer> {
    const pieces: Buffer[] = [this.#unread];
    while (!pieces.at(-1)?.includes(NEWLINE)) {
      const chunk = await this.#nextChunk();
      if (!chunk) throw this.#unusable('it ends too early');
      pieces.push(chunk);
    }
    if (pieces.length > 1) this.#unread = Buffer.concat(pieces);
    return this.#unread.subarray(0, this.#unread.lastIndexOf(NEWLINE) + 1);
  }

  #take(length: number): Buffer {
    const taken = this.#unread.subarray(0, length);
    this.#unread = this.#unread.subarray(length);
    this.#hash.update(taken);
    return taken;
  }

  async #nextChunk(): Promise<Buffer | undefined> {
    try {
      return (await this.#chunks.next()).value;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code?.startsWith('Z_'))
        throw this.#unusable(code === 'Z_BUF_ERROR' ? 'it ends too early' : message);
      const cause = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' }[code ?? ''] ?? message;
      throw new InputError('unreadable-backup', `Cannot read ${this.file}: ${cause}.`);
    }
  }

  #parse<T>(schema: z.ZodType<T>, line: string): T {
    try {
      return schema.parse(JSON.parse(line));
    } catch {
      throw this.#unusable('a line that describes its contents is garbled');
    }
  }

  #unusable(cause: string): InputError {
    const what = this.#isBackup ? 'is damaged' : 'is not a docgrade backup, or is damaged';
    return new InputError('damaged-backup', `${this.file} ${what}: ${cause}. Use another copy or backup.`);
  }
}
