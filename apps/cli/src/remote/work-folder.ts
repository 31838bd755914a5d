import { writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { readJsonFile } from './json-file.ts';

const INDEX_NAME = '.docgrade.json';

const indexSchema = z.object({
  course: z.string(),
  /** The slug of each pulled file, by its path in the folder. */
  files: z.record(z.string(), z.string()),
});

/** A folder that `pull` has filled. */
export type WorkFolder = z.infer<typeof indexSchema> & { root: string };

/** Looks in `folder` and then in those above it. */
export async function findWorkFolder(folder: string): Promise<WorkFolder | null> {
  const root = resolve(folder);
  const index = await readJsonFile(join(root, INDEX_NAME), indexSchema);
  if (index) return { ...index, root };
  return dirname(root) === root ? null : findWorkFolder(dirname(root));
}

export function saveWorkFolder({ root, ...index }: WorkFolder): Promise<void> {
  return writeFile(join(root, INDEX_NAME), `${JSON.stringify(index, null, 2)}\n`);
}
