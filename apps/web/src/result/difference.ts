import { diffWordsWithSpace } from 'diff';

export interface Piece {
  text: string;
  differs: boolean;
}

/** Shows a difference that is only in spaces or line ends, which a mark alone would not. */
function visible(text: string): string {
  return /\S/.test(text) ? text : text.replaceAll(' ', '·').replaceAll('\t', '→').replaceAll('\n', '↵\n');
}

/** Where less is shared than this, marking the scraps that match would only be noise. */
const MIN_SHARED = 0.3;

function markRest(text: string, from: number): Piece[] {
  return [
    { text: text.slice(0, from), differs: false },
    { text: visible(text.slice(from)), differs: true },
  ].filter((piece) => piece.text !== '');
}

/**
 * Splits both texts into what they share and what they do not.
 * @param first Where the grader found the first real difference. What comes before matched, perhaps by `...`.
 */
export function markDifference(
  texts: Record<'expected' | 'actual', string>,
  first: Record<'expected' | 'actual', number>,
): Record<'expected' | 'actual', Piece[]> {
  const [expected, actual] = [texts.expected.replace(/\n$/, ''), texts.actual.replace(/\n$/, '')];
  // The difference may lie just past the last line end, which is not shown.
  const overshoot = Math.max(0, first.expected - expected.length, first.actual - actual.length);
  const from = {
    expected: Math.max(0, first.expected - overshoot),
    actual: Math.max(0, first.actual - overshoot),
  };
  const rests = [expected.slice(from.expected), actual.slice(from.actual)] as const;
  const parts = diffWordsWithSpace(...rests, { timeout: 100 }) ?? [];
  const shared = parts
    .filter((part) => !part.added && !part.removed)
    .map((part) => part.value)
    .join('');
  if (shared.length < MIN_SHARED * Math.min(rests[0].length, rests[1].length) || parts.length === 0) {
    return { expected: markRest(expected, from.expected), actual: markRest(actual, from.actual) };
  }
  const side = (head: string, other: 'added' | 'removed'): Piece[] =>
    [
      { text: head, differs: false },
      ...parts
        .filter((part) => !part[other])
        .map(({ value, added, removed }) =>
          added || removed ? { text: visible(value), differs: true } : { text: value, differs: false },
        ),
    ].filter((piece) => piece.text !== '');
  return {
    expected: side(expected.slice(0, from.expected), 'added'),
    actual: side(actual.slice(0, from.actual), 'removed'),
  };
}
