import { isUtf8 } from 'node:buffer';
import { InputError, type SourceFile } from '@docgrade/contract';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { IMPORT_LIMITS } from '../limits.ts';
import { excerpt } from '../text/lines.ts';
import { isClutter } from './paths.ts';

/** Deflate expands a thousandfold at most, so this bounds what is inflated between two checks. */
const CHUNK_BYTES = 4096;
/** Small repetitive files have any ratio, and do no harm. */
const FREE_BYTES = 1024 * 1024;

/**
 * The files of a zip under the names that it gives them, which are not yet checked.
 * @param room The unpacked bytes that the import still has room for.
 */
export function unzip({ path, bytes }: SourceFile, room: number): SourceFile[] {
  try {
    const sizes = listEntries(path, bytes);
    const files = inflateEntries(
      path,
      bytes,
      Math.min(room, FREE_BYTES + bytes.length * IMPORT_LIMITS.zipRatio),
    );
    if (files.length !== sizes.size || files.some((file) => sizes.get(file.path) !== file.bytes.length)) {
      throw new Error('its contents do not match its directory');
    }
    return files.map((file) => ({ ...file, path: repairName(file.path) }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = error instanceof Error ? excerpt(error.message) : 'unreadable';
    throw new InputError(
      'bad-zip',
      `\`${path}\` is a damaged or password-protected zip (${cause}). Make it again.`,
    );
  }
}

const isWanted = (name: string): boolean => !/[\\/]$/.test(name) && !isClutter(name.replaceAll('\\', '/'));

function listEntries(path: string, bytes: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  let entries = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      if (isWanted(name)) sizes.set(name, originalSize);
      // Folders and clutter, such as a .git folder, are skipped cheaply, though not without end.
      if (sizes.size > IMPORT_LIMITS.files || ++entries > IMPORT_LIMITS.files * 10) {
        throw new InputError(
          'too-many-files',
          `\`${path}\` holds more than ${IMPORT_LIMITS.files} files. Import it in parts.`,
          413,
        );
      }
      return false;
    },
  });
  return sizes;
}

/** The sizes that a zip declares can be false, so the bytes are counted as they come out. */
function inflateEntries(path: string, bytes: Uint8Array, limit: number): SourceFile[] {
  const files: SourceFile[] = [];
  let total = 0;
  const archive = new Unzip((entry) => {
    if (!isWanted(entry.name)) return;
    const chunks: Uint8Array[] = [];
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      total += chunk.length;
      if (total > limit) {
        throw new InputError(
          'zip-too-large',
          `\`${path}\` unpacks to more than ${limit} bytes, too much for one import of its size. Import it in parts.`,
          413,
        );
      }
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
