import { differsOnlyInDigits, differsOnlyInOrder } from '../doctest/near-miss.ts';

const MAX_COMPARED = 20_000;

const squeezed = (text: string) => text.replace(/\s+/g, '');
const unquoted = (text: string) => text.replace(/['"]/g, '');
const unbracketed = (text: string) =>
  squeezed(text)
    .replace(/,?[)\]}]/g, ')')
    .replace(/[[{]/g, '(');
const CONTAINER_NAMES: Readonly<Record<string, string>> = { '[': 'list', '(': 'tuple', '{': 'set' };

function containerHint(expected: string, actual: string): string | null {
  if (unbracketed(expected) !== unbracketed(actual)) return null;
  const openers = (text: string) => text.match(/[[({]/g) ?? [];
  const found = openers(actual);
  const place = openers(expected).findIndex((opener, index) => opener !== found[index]);
  const [wanted, given] = [openers(expected)[place], found[place]].map(
    (opener) => CONTAINER_NAMES[opener ?? ''],
  );
  return wanted && given
    ? `The items are right, but you have a ${given} where a ${wanted} is expected.`
    : null;
}

function hasExtraLines(expected: string, actual: string): boolean {
  const rest = actual.split('\n').values();
  const isFound = (line: string) => {
    for (let next = rest.next(); !next.done; next = rest.next()) if (next.value === line) return true;
    return false;
  };
  return expected === '' || expected.split('\n').every(isFound);
}

/** A hint from the two texts alone, when they are nearly the same. */
export function outputHint(expectedText: string, actualText: string, prints: boolean): string | null {
  if (expectedText.length + actualText.length > MAX_COMPARED) return null;
  const [expected, actual] = [expectedText.trimEnd(), actualText.trimEnd()];
  if (actual === '') return null;
  if (squeezed(expected) === squeezed(actual)) return 'Only the spaces or line breaks differ.';
  if (expected.toLowerCase() === actual.toLowerCase()) return 'Only the capital and small letters differ.';
  if (differsOnlyInOrder(expected, actual)) {
    const cause = expected.includes(': ')
      ? 'A dict keeps the order in which its keys were added.'
      : 'How a set is shown can depend on the order in which its items were added.';
    return `The items are right, and only their order differs. ${cause}`;
  }
  if (differsOnlyInDigits(expected, actual, 0.005)) {
    return 'Only the last digits of a float differ. Check the rounding and the order of your operations.';
  }
  if (expected.replace(/\.0\b/g, '') === actual.replace(/\.0\b/g, '')) {
    return 'The numbers are right, but an int and a float are mixed up: `/` gives a float, `//` and `int()` an int.';
  }
  if (unquoted(expected) === unquoted(actual)) {
    return actual.length > expected.length
      ? 'Your value has quotes that the expected one lacks: it is a string, where a number or printed text is expected.'
      : 'The expected value has quotes that yours lacks: it has to be a string.';
  }
  if (prints && hasExtraLines(expected, actual)) {
    return 'Your code prints more than is expected. Remove any `print()` that the task does not ask for.';
  }
  return containerHint(expected, actual);
}
