import { posix } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { distinctNames } from './distinct-names.ts';
import { safePath } from './safe-path.ts';

export interface ZipEntry {
  path: string;
  bytes: Uint8Array | AsyncIterable<Uint8Array>;
}

/** fflate holds every entry until the end, and its own deflater would keep a large buffer with each. */
class WholeFile extends ZipPassThrough {
  override compression = 8;

  protected override process(chunk: Uint8Array, final: boolean): void {
    this.ondata(null, deflateRawSync(chunk), final);
  }
}

/** Paths are made safe to unpack, and a repeated one is numbered. */
export async function* writeZip(
  entries: AsyncIterable<ZipEntry> | Iterable<ZipEntry>,
): AsyncIterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    if (chunk.length > 0) ready.push(chunk);
  });
  const distinct = distinctNames((path, repeat) => {
    const ending = posix.extname(path);
    return `${path.slice(0, path.length - ending.length)}-${repeat}${ending}`;
  });
  for await (const { path, bytes } of entries) {
    const isWhole = bytes instanceof Uint8Array;
    const file = new (isWhole ? WholeFile : ZipDeflate)(distinct(safePath(path)));
    zip.add(file);
    for await (const chunk of isWhole ? [] : bytes) {
      file.push(chunk);
      yield* ready.splice(0);
    }
    file.push(isWhole ? bytes : new Uint8Array(), true);
    yield* ready.splice(0);
  }
  zip.end();
  yield* ready;
}
