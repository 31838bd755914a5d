import { diffArrays } from 'diff';

export function splitLines(code: string): string[] {
  return code.split(/\r\n?|\n/);
}

/** The lines, from 1, that the starter does not have. None when the two are too far apart to compare quickly. */
export function linesAddedTo(starter: string, code: string): number[] {
  const added: number[] = [];
  let line = 0;
  for (const part of diffArrays(splitLines(starter), splitLines(code), { timeout: 200 }) ?? []) {
    if (part.removed) continue;
    for (const text of part.value) {
      line += 1;
      if (part.added && text.trim()) added.push(line);
    }
  }
  return added;
}
