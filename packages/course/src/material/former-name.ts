import type { Exercise } from '@docgrade/contract';

/** Whether a stored exercise is this file, named by the first release after a `Name:` line that is the student's. */
export function isFormerName(
  stored: Pick<Exercise, 'name' | 'fileName'>,
  { fileName, starter }: Exercise,
): boolean {
  if (stored.fileName !== fileName) return false;
  return starter
    .split('\n')
    .some((line) =>
      line.replace(/\s+/g, ' ').trim().toLowerCase().endsWith(`name: ${stored.name.toLowerCase()}`),
    );
}
