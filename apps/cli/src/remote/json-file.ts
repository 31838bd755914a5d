import { InputError } from '@docgrade/contract';
import type { z } from 'zod';
import { findText } from '../postgres/private-file.ts';

/** Null where there is no such file. */
export async function readJsonFile<T>(path: string, schema: z.ZodType<T>): Promise<T | null> {
  const text = await findText(path);
  try {
    return text === null ? null : schema.parse(JSON.parse(text));
  } catch {
    throw new InputError(
      'damaged-file',
      `${path} is damaged. Delete it, and run the command that made it again.`,
    );
  }
}
