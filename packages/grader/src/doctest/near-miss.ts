import { sortBraces } from './leniency.ts';

const NUMBER = /(\d+(?:\.\d+)?(?:e[-+]?\d+)?)/;

export function differsOnlyInDigits(expected: string, actual: string, tolerance: number): boolean {
  const wanted = expected.trim().split(NUMBER);
  const found = actual.trim().split(NUMBER);
  const isClose = (a: string, b: string) =>
    a.includes('.') &&
    b.includes('.') &&
    Math.abs(Number(a) - Number(b)) <= tolerance * Math.max(1, Number(a));
  return (
    wanted.length === found.length &&
    wanted.every(
      (part, index) => part === found[index] || (index % 2 === 1 && isClose(part, found[index] ?? '')),
    )
  );
}

/** Whether the texts show the same sets or dicts, with their items in another order. */
export function differsOnlyInOrder(expected: string, actual: string): boolean {
  const sorted = (text: string) => sortBraces(text.replace(/\s+/g, ''), true);
  return expected.includes('{') && sorted(expected) === sorted(actual);
}
