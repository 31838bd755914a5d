import { readdirSync, readFileSync } from 'node:fs';
import { InputError } from '@docgrade/contract';
import { readChapters } from '../index.ts';

const SAMPLES = new URL('../../../../test/fixtures/samples/', import.meta.url);

export const SAMPLE_NAMES = readdirSync(SAMPLES).filter((name) => /\.(?:py|txt)$/.test(name));

export const sample = (name: string) => readFileSync(new URL(name, SAMPLES), 'utf8');

export const read = (files: Record<string, string | Uint8Array>, title?: string) =>
  readChapters(
    Object.entries(files).map(([path, content]) => ({ path, bytes: Buffer.from(content) })),
    { title },
  );

export const exercisesOf = (content: string | Uint8Array, path = 'task.py') =>
  read({ [path]: content }).chapters.flatMap(({ exercises }) => exercises);

export const exerciseOf = (content: string | Uint8Array, path?: string) => exercisesOf(content, path)[0];

/** A small exercise in cells. `rest` follows its placeholder. */
export const cells = (name: string, rest = '') =>
  `# %% About\n# - Name: ${name}\n\n# %% Tests\n"""\n>>> result\n1\n"""\n\n# %% Result\nresult = ...\n\n${rest}`;

export const flatten = (text: string) =>
  text
    .split('\n')
    .map((line) => line.trim().replace(/ +/g, ' '))
    .filter(Boolean)
    .join('\n');

export function refusal(action: () => unknown): InputError {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}
