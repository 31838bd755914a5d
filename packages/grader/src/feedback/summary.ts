import type { Exercise, Result } from '@docgrade/contract';

const NAME_LINE = /^[-*#• \t]*(?:Name|Assignment): +(\S.*)$/m;

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;

/** The exercise that a file says it is for, in its `Name:` line. */
export function nameInHeading(text: string): string | null {
  return NAME_LINE.exec(text)?.[1]?.trim().replace(/\s+/g, ' ') ?? null;
}

/** A sentence for an upload whose own heading names another exercise. */
export function wrongExercise(upload: string, { starter, name }: Exercise): string | null {
  const [found, own] = [upload, starter].map(nameInHeading);
  if (!found || !own || found.toLowerCase() === own.toLowerCase()) return null;
  return `This file is headed "${found.slice(0, 100)}", but you handed it in for "${name}". Is it the right file?`;
}

export function summarize({ verdict, tests, violations, error }: Omit<Result, 'summary'>): string {
  const failed = tests.filter(({ passed }) => !passed);
  const tally = `${tests.length - failed.length} of ${count(tests.length, 'check')} passed`;
  const where = error?.line ? ` on line ${error.line}` : '';
  switch (verdict) {
    case 'syntax_error':
      return `Python cannot read the file: there is a syntax error${where}.`;
    case 'time_limit':
      return `The code ran out of time; ${tally}.`;
    case 'memory_limit':
      return `The code ran out of memory; ${tally}.`;
    case 'output_limit':
      return `The code printed too much; ${tally}.`;
    case 'crashed':
      return `The file stopped${where} before any check could run.`;
    case 'rule_violation':
      return `The code breaks ${count(new Set(violations.map(({ rule }) => rule)).size, 'rule')} of the task; ${tally}.`;
    case 'failed':
      if (failed.length === tests.length) return 'No check passed yet.';
      return failed.every(({ hidden }) => hidden)
        ? `Your code fails ${count(failed.length, 'hidden check')}, so it is right for the visible examples only.`
        : `Only ${tally}.`;
    case 'passed':
      return tests.length === 0
        ? 'The file runs; this exercise has no checks.'
        : `All checks passed (${tests.length}).`;
  }
}
