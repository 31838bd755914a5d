import type { DoctestFlag, TestResult } from '@docgrade/contract';

const MARKER = '<BLANKLINE>';

const isSpace = (character: string | undefined) => character !== undefined && character.trim() === '';

function skipWhile(text: string, from: number, test: (character: string | undefined) => boolean): number {
  let position = from;
  while (test(text[position])) position++;
  return position;
}

/** Where the texts part, passing over what the comparison forgives. */
export function firstDifference(
  expected: string,
  actual: string,
  flags: DoctestFlag[],
): TestResult['difference'] {
  const skipped = flags.includes('NORMALIZE_WHITESPACE')
    ? isSpace
    : (character?: string) => character === ' ';
  let [left, right] = [0, 0];
  while (left < expected.length || right < actual.length) {
    if (flags.includes('ELLIPSIS') && expected.startsWith('...', left)) return null;
    if (expected.startsWith(MARKER, left)) left += MARKER.length;
    if (skipped(expected[left]) || skipped(actual[right])) {
      const [nextLeft, nextRight] = [skipWhile(expected, left, skipped), skipWhile(actual, right, skipped)];
      const isForgiven =
        skipped === isSpace
          ? nextLeft > left && nextRight > right
          : expected[nextLeft] === '\n' && actual[nextRight] === '\n';
      const common = Math.min(nextLeft - left, nextRight - right);
      [left, right] = isForgiven ? [nextLeft, nextRight] : [left + common, right + common];
      if (isForgiven) continue;
    }
    const code = expected.codePointAt(left);
    if (code === undefined || code !== actual.codePointAt(right)) break;
    const width = code > 0xffff ? 2 : 1;
    [left, right] = [left + width, right + width];
  }
  return { expected: left, actual: right };
}
