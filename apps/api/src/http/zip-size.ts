import { declaredZipBytes } from '@docgrade/bytes';
import { InputError, type SourceFile } from '@docgrade/contract';
import { describeBytes } from './uploads.ts';

/** Refuses zips by their directories, without unpacking them. The importer refuses a directory that lies. */
export function checkZipSize(files: SourceFile[], limitBytes: number): void {
  const zips = files.filter(({ bytes }) => bytes[0] === 0x50 && bytes[1] === 0x4b);
  if (zips.reduce((sum, { bytes }) => sum + declaredZipBytes(bytes), 0) <= limitBytes) return;
  const detail = `The zip unpacks to more than ${describeBytes(limitBytes)}. Import it in parts.`;
  throw new InputError('zip-too-large', detail, 413);
}
