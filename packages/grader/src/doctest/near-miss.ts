const NUMBER = /(\d+(?:\.\d+)?(?:e[-+]?\d+)?)/;
const MAX_DEPTH = 50;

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

/** The text with the items between each pair of braces sorted. */
function sortBraces(text: string): string {
  const enclosing: { open: string; items: string[] }[] = [];
  let level = { open: '', items: [''] };
  const append = (part: string) => level.items.push((level.items.pop() ?? '') + part);
  for (const [token] of text.matchAll(/'[^'\n]*'|"[^"\n]*"|\S/g)) {
    const outer = ')]}'.includes(token) ? enclosing.pop() : undefined;
    if (outer) {
      const items = level.open === '{' ? level.items.toSorted() : level.items;
      const whole = level.open + items.join() + token;
      level = outer;
      append(whole);
    } else if ('([{'.includes(token) && enclosing.length < MAX_DEPTH) {
      enclosing.push(level);
      level = { open: token, items: [''] };
    } else if (token === ',') {
      level.items.push('');
    } else {
      append(token);
    }
  }
  return enclosing.length > 0 ? text : level.items.join();
}

/** Whether the texts show the same sets or dicts, with their items in another order. */
export function differsOnlyInOrder(expected: string, actual: string): boolean {
  return expected.includes('{') && sortBraces(expected) === sortBraces(actual);
}
