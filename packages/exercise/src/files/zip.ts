import { readZip, ZipError } from '@docgrade/bytes';
import { InputError, type SourceFile } from '@docgrade/contract';
import { IMPORT_LIMITS } from '../limits.ts';
import { excerpt } from '../text/lines.ts';
import { isClutter } from './paths.ts';

/** Small repetitive files have any ratio, and do no harm. */
const FREE_BYTES = 1024 * 1024;

/**
 * The files of a zip under the names that it gives them, which are not yet checked.
 * @param room The unpacked bytes that the import still has room for.
 */
export function unzip({ path, bytes }: SourceFile, room: number): SourceFile[] {
  const maxBytes = Math.min(room, FREE_BYTES + bytes.length * IMPORT_LIMITS.zipRatio);
  const isWanted = (name: string) => !isClutter(name.replaceAll('\\', '/'));
  try {
    return readZip(bytes, { isWanted, maxBytes, maxFiles: IMPORT_LIMITS.files });
  } catch (error) {
    if (!(error instanceof ZipError)) throw error;
    switch (error.fault) {
      case 'too-many-files': {
        const message = `\`${path}\` holds more than ${IMPORT_LIMITS.files} files. Import it in parts.`;
        throw new InputError('too-many-files', message, 413);
      }
      case 'too-large': {
        const message = `\`${path}\` unpacks to more than ${maxBytes} bytes, too much for one import of its size. Import it in parts.`;
        throw new InputError('zip-too-large', message, 413);
      }
      case 'damaged': {
        const message = `\`${path}\` is a damaged or password-protected zip (${excerpt(error.message)}). Make it again.`;
        throw new InputError('bad-zip', message);
      }
    }
  }
}
