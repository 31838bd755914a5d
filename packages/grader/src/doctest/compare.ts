import type { DoctestFlag, Example } from '@docgrade/contract';
import type { Outcome } from '../runner/outcome.ts';
import { forgiven } from './leniency.ts';
import { AS_DOCTEST, type Standard } from './standard.ts';

/** What Python's `str.split` takes for white space in ASCII. */
const SPACES = '\\t\\n\\v\\f\\r\\x1c-\\x1f ';
const SPACE_RUNS = new RegExp(`[${SPACES}]+`);
const BLANK_LINE = new RegExp(`^[${SPACES}]+$`);
const BLANK_LINE_MARKER = new RegExp(`^<BLANKLINE>[${SPACES}]*$`);
/** Pythons from 3.12 on add these to an error's message, depending on the names nearby. */
const SUGGESTION = /\. (?:Did you mean|Did you forget to import)[^\n]*\??\n$/;

/** doctest compares texts as ASCII, with everything else written as an escape. */
function toAscii(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const [letter, width] = code < 0x100 ? ['x', 2] : code < 0x10000 ? ['u', 4] : ['U', 8];
    return `\\${letter}${code.toString(16).padStart(width, '0')}`;
  });
}

function mapLines(text: string, change: (line: string) => string): string {
  return text.split('\n').map(change).join('\n');
}

function matchesEllipsis(expected: string, actual: string): boolean {
  const [first = '', ...middle] = expected.split('...');
  const last = middle.pop();
  if (last === undefined) return false;
  const end = actual.length - last.length;
  if (!actual.startsWith(first) || !actual.endsWith(last) || first.length > end) return false;
  let position = first.length;
  for (const part of middle) {
    const found = actual.indexOf(part, position);
    position = found + part.length;
    if (found < 0 || position > end) return false;
  }
  return true;
}

/** The same answer as CPython's `doctest.OutputChecker.check_output`. */
export function checkOutput(expectedText: string, actualText: string, flags: DoctestFlag[]): boolean {
  let expected = toAscii(expectedText);
  let actual = toAscii(actualText);
  if (expected === actual) return true;
  if (!flags.includes('DONT_ACCEPT_TRUE_FOR_1')) {
    if ((actual === 'True\n' && expected === '1\n') || (actual === 'False\n' && expected === '0\n'))
      return true;
  }
  if (!flags.includes('DONT_ACCEPT_BLANKLINE')) {
    expected = mapLines(expected, (line) => (BLANK_LINE_MARKER.test(line) ? '' : line));
    actual = mapLines(actual, (line) => (BLANK_LINE.test(line) ? '' : line));
  }
  if (flags.includes('NORMALIZE_WHITESPACE')) {
    expected = expected.split(SPACE_RUNS).filter(Boolean).join(' ');
    actual = actual.split(SPACE_RUNS).filter(Boolean).join(' ');
  }
  return expected === actual || (flags.includes('ELLIPSIS') && matchesEllipsis(expected, actual));
}

function bareExceptionName(text: string): string {
  const name = /^[^:\n]*/.exec(text)?.[0] ?? '';
  return name.slice(name.lastIndexOf('.') + 1);
}

/** The same answer as CPython's `doctest.DocTestRunner` gives for an example that raised. */
export function checkException(expected: string, actual: string, flags: DoctestFlag[]): boolean {
  if (checkOutput(expected, actual, flags)) return true;
  if (!flags.includes('IGNORE_EXCEPTION_DETAIL')) return false;
  return checkOutput(bareExceptionName(expected), bareExceptionName(actual), flags);
}

function withoutTrailingSpaces(text: string): string {
  return mapLines(text, (line) => {
    let end = line.length;
    while (line[end - 1] === ' ' || line[end - 1] === '\t') end--;
    return line.slice(0, end);
  });
}

/** doctest ends what an example printed with a newline. */
export function asPrinted(output: string): string {
  return output === '' || output.endsWith('\n') ? output : `${output}\n`;
}

/** The exception that an example names without a message, with or without the traceback before it. */
function exceptionNamedAlone({ expected, expectedException }: Example): string | null {
  return /^([\w.]+):? *\n$/.exec(expectedException ?? expected)?.[1] ?? null;
}

function matches(example: Example, outcome: Outcome, standard: Standard): boolean {
  if (outcome.kind !== 'ran') return false;
  const { expected, expectedException, flags } = example;
  const leniently = (check: typeof checkOutput, wanted: string, actual: string) => {
    const holds = ([one, other]: [string, string]) =>
      check(one, other, flags) || check(withoutTrailingSpaces(one), withoutTrailingSpaces(other), flags);
    const texts = { expected: wanted, actual, echoed: outcome.echoed ?? false };
    return holds([wanted, actual]) || forgiven(texts, standard).some(holds);
  };
  if (!outcome.raised) return leniently(checkOutput, expected, asPrinted(outcome.output));
  const { text } = outcome.raised;
  const named = standard.looks ? exceptionNamedAlone(example) : null;
  if (named !== null && bareExceptionName(named) === bareExceptionName(text)) return true;
  if (expectedException === null) return false;
  return [expectedException, expectedException.replace(SUGGESTION, '\n')].some((wanted) =>
    leniently(checkException, wanted, text),
  );
}

/** Why an example fails although its output is the expected one. */
export type Shortcut = 'printed' | 'wildcard';

export interface Comparison {
  passed: boolean;
  shortcut: Shortcut | null;
}

function shortcutOf(outcome: Outcome, { gives, refusesWildcards }: Standard): Shortcut | null {
  if (outcome.kind !== 'ran' || outcome.raised) return null;
  if (refusesWildcards && outcome.equalsAnything) return 'wildcard';
  return gives === 'value' && !outcome.echoed ? 'printed' : null;
}

export function compare(example: Example, outcome: Outcome, standard = AS_DOCTEST): Comparison {
  if (!matches(example, outcome, standard)) return { passed: false, shortcut: null };
  const shortcut = shortcutOf(outcome, standard);
  return { passed: shortcut === null, shortcut };
}
