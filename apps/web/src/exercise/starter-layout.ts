import type { Region } from '@docgrade/contract';

export interface Starter {
  starter: string;
  regions: Region[];
}

export interface Span {
  from: number;
  to: number;
}

export interface Fold extends Span {
  label: string;
}

function textOf({ starter }: Starter, { startLine, endLine }: Region): string {
  return starter
    .split('\n')
    .slice(startLine - 1, endLine)
    .join('\n');
}

/** Finds the boilerplate by its text, as a draft's lines may have moved. What the student has changed stays open. */
export function findFolds(exercise: Starter, code: string): Fold[] {
  const folds: Fold[] = [];
  const padded = `\n${code}\n`;
  for (const region of exercise.regions) {
    const text = textOf(exercise, region).replace(/^\n+/, '').trimEnd();
    // Indented examples are a function's own docstring, which is its specification.
    if ((region.kind !== 'text' && region.kind !== 'tests') || /^\s/.test(text) || !text) continue;
    const last = folds.at(-1);
    const from = padded.indexOf(`\n${text}\n`, last?.to);
    if (from === -1) continue;
    const label = region.kind === 'tests' ? 'Tests' : 'Task and notes';
    if (last?.label === label && code.slice(last.to, from).trim() === '') last.to = from + text.length;
    else folds.push({ from, to: from + text.length, label });
  }
  return folds.filter(({ from, to }) => code.slice(from, to).split('\n').length > 2);
}

const PLACEHOLDER = /(?<=^[ \t]*|^[^#\n]*(?:=|:|return)[ \t]*)(?:\.\.\.|pass)(?=[ \t]*(?:#.*)?$)/m;

/** The placeholder to type over or, in a draft, the end of what was written. */
export function findPlaceToType(exercise: Starter, code: string): Span {
  const { starter, regions } = exercise;
  if (code !== starter) {
    let common = 0;
    while (common < code.length && code.at(-1 - common) === starter.at(-1 - common)) common += 1;
    const end = code.slice(0, code.length - common).trimEnd().length || code.length;
    const lineEnd = `${code}\n`.indexOf('\n', end);
    return { from: lineEnd, to: lineEnd };
  }
  const answers = regions
    .filter((region) => region.kind === 'answer')
    .map((region) => ({
      start: starter.split('\n', region.startLine - 1).reduce((length, line) => length + line.length + 1, 0),
      text: textOf(exercise, region),
    }));
  for (const { start, text } of answers) {
    const match = PLACEHOLDER.exec(text);
    if (match) return { from: start + match.index, to: start + match.index + match[0].length };
  }
  const [first] = answers;
  const rest = first ? first.start + first.text.length : code.length;
  const end = code.slice(rest).trim() === '' ? code.length : rest;
  return { from: end, to: end };
}
