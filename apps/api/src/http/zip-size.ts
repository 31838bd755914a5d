import { InputError, type SourceFile } from '@docgrade/contract';
import { IMPORT_LIMITS } from '@docgrade/exercise';
import { unzipSync } from 'fflate';
import { describeBytes } from './uploads.ts';

/** The importer refuses a zip with more entries, so there is no need to read on. */
const MOST_ENTRIES = IMPORT_LIMITS.files * 10;

function declaredBytes(bytes: Uint8Array): number {
  let total = 0;
  let entries = 0;
  try {
    unzipSync(bytes, {
      filter({ originalSize }) {
        if (++entries > MOST_ENTRIES) throw new RangeError('too many entries');
        total += originalSize;
        return false;
      },
    });
  } catch {
    // The importer says what is wrong with a damaged zip.
  }
  return total;
}

/** Refuses zips by their directories, without unpacking them. The importer refuses a directory that lies. */
export function checkZipSize(files: SourceFile[], limitBytes: number): void {
  const zips = files.filter(({ bytes }) => bytes[0] === 0x50 && bytes[1] === 0x4b);
  if (zips.reduce((sum, { bytes }) => sum + declaredBytes(bytes), 0) <= limitBytes) return;
  const detail = `The zip unpacks to more than ${describeBytes(limitBytes)}. Import it in parts.`;
  throw new InputError('zip-too-large', detail, 413);
}
