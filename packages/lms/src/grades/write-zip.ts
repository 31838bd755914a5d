import { posix } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { distinctNames } from './distinct-names.ts';
import { safePath } from './safe-path.ts';

export interface ZipEntry {
  path: string;
  bytes: Uint8Array | AsyncIterable<Uint8Array>;
}

const END_RECORD_BYTES = 22;
const MAX_PLAIN_ENTRIES = 0xffff;
const MAX_BYTES = 0xffffffff;

/** fflate holds every entry until the end, and its own deflater would keep a large buffer with each. */
class WholeFile extends ZipPassThrough {
  override compression = 8;

  protected override process(chunk: Uint8Array, final: boolean): void {
    this.ondata(null, deflateRawSync(chunk), final);
  }
}

/** Paths are made safe to unpack, and a repeated one is numbered. Fails past 4 GiB. */
export async function* writeZip(
  entries: AsyncIterable<ZipEntry> | Iterable<ZipEntry>,
): AsyncIterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  let size = 0;
  let count = 0;
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    size += chunk.length;
    if (size > MAX_BYTES) throw new Error('The archive is larger than 4 GiB.');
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
    count += 1;
    for await (const chunk of isWhole ? [] : bytes) {
      file.push(chunk);
      yield* ready.splice(0);
    }
    file.push(isWhole ? bytes : new Uint8Array(), true);
    yield* ready.splice(0);
  }
  zip.end();
  const directory = Buffer.concat(ready);
  yield count < MAX_PLAIN_ENTRIES ? directory : withZip64Count(directory, count);
}

/** fflate writes the number of entries in 16 bits, too few for a large course's submissions. */
function withZip64Count(directory: Buffer, count: number): Buffer {
  const end = directory.subarray(-END_RECORD_BYTES);
  const [size, offset] = [BigInt(end.readUInt32LE(12)), BigInt(end.readUInt32LE(16))];
  end.fill(0xff, 8, 12);
  const record = Buffer.alloc(56);
  record.writeUInt32LE(0x06064b50, 0);
  record.writeBigUInt64LE(44n, 4);
  record.writeUInt16LE(45, 12);
  record.writeUInt16LE(45, 14);
  record.writeBigUInt64LE(BigInt(count), 24);
  record.writeBigUInt64LE(BigInt(count), 32);
  record.writeBigUInt64LE(size, 40);
  record.writeBigUInt64LE(offset, 48);
  const locator = Buffer.alloc(20);
  locator.writeUInt32LE(0x07064b50, 0);
  locator.writeBigUInt64LE(offset + size, 8);
  locator.writeUInt32LE(1, 16);
  return Buffer.concat([directory.subarray(0, -END_RECORD_BYTES), record, locator, end]);
}
