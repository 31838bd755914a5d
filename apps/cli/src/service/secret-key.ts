import { randomBytes } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { KeySource } from '@docgrade/course';
import { findText, writePrivateFile } from '../postgres/private-file.ts';
import type { Settings } from '../settings.ts';

/** The file holds what `DOCGRADE_SECRET_KEY` would, so that it can be copied into the setting. */
export function secretKeySource({ secretKey, dataDir }: Settings): KeySource {
  const file = join(dataDir, 'secret-key');
  return {
    find: async () => secretKey ?? ((await findText(file))?.trim() || null),
    async create() {
      const key = randomBytes(32).toString('hex');
      await mkdir(dataDir, { recursive: true, mode: 0o700 });
      await writePrivateFile(file, `${key}\n`);
      return key;
    },
  };
}
