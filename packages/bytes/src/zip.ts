import { isUtf8 } from 'node:buffer';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';

/** Deflate expands a thousandfold at most, so this bounds what is inflated between two checks. */
const CHUNK_BYTES = 4096;
/** Folders and unwanted entries, such as those of a .git folder, are skipped cheaply, though not without end. */
const MOST_ENTRIES = 50_000;

export class ZipError extends Error {
  readonly fault: 'damaged' | 'too-large' | 'too-many-files';

  constructor(fault: ZipError['fault'], message: string = fault) {
    super(message);
    this.fault = fault;
  }
}

interface ZipBounds {
  isWanted: (name: string) => boolean;
  /** Both count the wanted files only. */
  maxBytes: number;
  maxFiles: number;
}

interface ZippedFile {
  /** As the zip gives it: it may climb out of its folder. */
  path: string;
  bytes: Uint8Array;
}

/** @throws ZipError */
export function readZip(bytes: Uint8Array, bounds: ZipBounds): ZippedFile[] {
  const isWanted = (name: string) => !/[\\/]$/.test(name) && bounds.isWanted(name);
  try {
    const sizes = new Map(readDirectory(bytes).filter(([name]) => isWanted(name)));
    if (sizes.size > bounds.maxFiles) throw new ZipError('too-many-files');
    const files = inflate(bytes, (name) => sizes.has(name), bounds);
    if (files.length !== sizes.size || files.some((file) => sizes.get(file.path) !== file.bytes.length)) {
      throw new Error('its contents do not match its directory');
    }
    return files.map((file) => ({ ...file, path: repairName(file.path) }));
  } catch (error) {
    if (error instanceof ZipError) throw error;
    throw new ZipError('damaged', error instanceof Error ? error.message : 'unreadable');
  }
}

/** What a zip says that it unpacks to; 0 for one whose directory `readZip` refuses. */
export function declaredZipBytes(bytes: Uint8Array): number {
  try {
    return readDirectory(bytes).reduce((total, [, size]) => total + size, 0);
  } catch {
    return 0;
  }
}

function readDirectory(bytes: Uint8Array): [name: string, size: number][] {
  const entries: [string, number][] = [];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (entries.push([name, originalSize]) > MOST_ENTRIES) throw new ZipError('too-many-files');
      return false;
    },
  });
  return entries;
}

/** The sizes that a zip declares can be false, so the bytes are counted as they come out. */
function inflate(bytes: Uint8Array, isListed: (name: string) => boolean, bounds: ZipBounds): ZippedFile[] {
  const files: ZippedFile[] = [];
  let total = 0;
  const archive = new Unzip((entry) => {
    if (!isListed(entry.name)) return;
    if (files.length > bounds.maxFiles) throw new ZipError('too-many-files');
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      total += chunk.length;
      if (total > bounds.maxBytes) throw new ZipError('too-large');
      chunks.push(chunk);
      if (isLast) files.push({ path: entry.name, bytes: Buffer.concat(chunks) });
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    archive.push(bytes.subarray(start, start + CHUNK_BYTES), start + CHUNK_BYTES >= bytes.length);
  }
  return files;
}

/** macOS and Linux write UTF-8 names without the flag that says so. */
function repairName(name: string): string {
  const raw = Buffer.from(name, 'latin1');
  return raw.toString('latin1') === name && isUtf8(raw) ? raw.toString('utf8') : name;
}
