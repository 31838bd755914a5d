import type { CodeError, Result, TestResult, Violation } from '@docgrade/contract';
import colors from 'picocolors';
import { LABEL_WIDTH, labelled } from './labelled.ts';
import { plainText } from './plain-text.ts';

const SHOWN_FAILURES = 5;

const hintLines = (hint: string | null) => (hint ? labelled('Hint', hint, colors.cyan) : []);

function errorLines({ message, hint, line, column, traceback }: CodeError): string[] {
  const place = line === null ? '' : ` on line ${line}${column === null ? '' : `, column ${column}`}`;
  return [
    colors.red(`Error${place}`),
    ...labelled('Problem', message),
    ...(traceback ? labelled('Where', traceback) : []),
    ...hintLines(hint),
  ];
}

function violationLines({ rule, line, column, message }: Violation): string[] {
  const place = line === null ? '' : ` on line ${line}, column ${column}`;
  return [colors.red(`Rule broken${place}: ${plainText(rule)}`), ...labelled('Problem', message)];
}

function actualLines({ actual, difference }: TestResult): string[] {
  const lines = labelled('Got', actual || '(nothing)');
  if (!difference || actual === '') return lines;
  const before = plainText(actual.slice(0, difference.actual)).split('\n');
  const gap = (before.at(-1) ?? '').replace(/[^\t]/gu, ' ');
  return lines.toSpliced(before.length, 0, ' '.repeat(LABEL_WIDTH) + gap + colors.red('^ first difference'));
}

function failureLines(test: TestResult): string[] {
  if (test.hidden) return [colors.red('Hidden check failed'), ...labelled('Problem', test.message)];
  const prompts = test.source.trimEnd().replace(/\n/g, '\n... ');
  // A failed `assert` has said all in its message.
  const compares = test.expected !== '' || test.difference !== null;
  return [
    colors.red('Check failed'),
    ...labelled('Example', `>>> ${prompts}`),
    ...labelled('Problem', test.line === null ? test.message : `${test.message} (line ${test.line})`),
    ...(compares ? [...labelled('Expected', test.expected || '(nothing)'), ...actualLines(test)] : []),
    ...hintLines(test.hint),
  ];
}

/** A result as a student reads it in a terminal, without a final newline. */
export function formatResult(result: Result): string {
  const { verdict, score, summary, error, violations, output } = result;
  const paint = verdict === 'passed' ? colors.green : colors.red;
  // Rounding up would show 100% for a result that is not a pass.
  const headline = `${paint(colors.bold(verdict.replace('_', ' ').toUpperCase()))}, score ${Math.floor(score * 100 + 1e-9)}%`;
  const neverRan = error !== null && !result.tests.some(({ passed, hint }) => passed || hint);
  const failures = neverRan ? [] : result.tests.filter(({ passed }) => !passed).map(failureLines);
  const distinct = [...new Map(failures.map((lines) => [lines.join('\n'), lines])).values()];
  const more = distinct.length - SHOWN_FAILURES;
  const blocks = [
    [headline, plainText(summary)],
    ...(error ? [errorLines(error)] : []),
    ...violations.map(violationLines),
    ...distinct.slice(0, SHOWN_FAILURES),
    ...(more > 0 ? [[`${more} more ${more === 1 ? 'check' : 'checks'} failed.`]] : []),
    ...(output ? [['Your file printed', ...labelled('', output)]] : []),
  ];
  return blocks.map((lines) => lines.join('\n')).join('\n\n');
}
