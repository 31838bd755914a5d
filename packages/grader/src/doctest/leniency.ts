import type { Standard } from './standard.ts';

const MAX_COMPARED = 100_000;
const MAX_DEPTH = 50;
const TAB_STOP = 8;
const SIGNIFICANT_DIGITS = 9;
/** What is left of a zero after arithmetic on floats of ordinary size. */
const NOISE = 1e-12;

const QUOTED = String.raw`'(?:[^'\\\n]|\\.){0,2000}'|"(?:[^"\\\n]|\\.){0,2000}"`;
const NUMPY_SCALAR = new RegExp(
  String.raw`${QUOTED}|\bnp\.(?:(True|False)_|(?:u?int\d+|float\d+|str_|bytes_)\((b?(?:${QUOTED})|[^()\n]{1,40})\))`,
  'g',
);
const FLOAT = String.raw`(?<![\w.])-?\d{1,30}(?:\.\d{1,30}(?:e[-+]\d{1,3})?|e[-+]\d{1,3})(?!\w|\.\d)`;
const PRINTED_FLOATS = new RegExp(FLOAT, 'g');
/** In a value's `repr`, digits between quotes are text. */
const ECHOED_FLOATS = new RegExp(`${QUOTED}|${FLOAT}`, 'g');
const TOKENS = new RegExp(String.raw`${QUOTED}|OrderedDict\(\{|,\s*|[^]`, 'g');

const withPlainScalars = (text: string) =>
  text.replace(NUMPY_SCALAR, (whole, truth, value) => truth ?? value ?? whole);

function expandTabs(text: string, margin: number): string {
  return text.replace(/^.*\t/gm, (line) =>
    line
      .split('\t')
      .reduce((done, next) => done + ' '.repeat(TAB_STOP - ((margin + done.length) % TAB_STOP)) + next),
  );
}

interface Level {
  open: string;
  items: string[];
  separators: string[];
  isDict: boolean;
}

/** The text with the items between braces sorted, and all else where it was. */
export function sortBraces(text: string, dictsToo: boolean): string {
  const opened = (open: string): Level => ({ open, items: [''], separators: [], isDict: false });
  const enclosing: Level[] = [];
  let level = opened('');
  const append = (part: string) => level.items.push((level.items.pop() ?? '') + part);
  const written = ({ open, items, separators, isDict }: Level) =>
    open +
    (open === '{' && (dictsToo || !isDict) ? items.toSorted() : items)
      .map((item, index) => item + (separators[index] ?? ''))
      .join('');
  for (const [token] of text.matchAll(TOKENS)) {
    const outer = ')]}'.includes(token) ? enclosing.pop() : undefined;
    if (outer) {
      const whole = written(level) + token;
      level = outer;
      append(whole);
    } else if (/^(?:[([{]|OrderedDict\(\{)$/.test(token) && enclosing.length < MAX_DEPTH) {
      enclosing.push(level);
      if (token.length > 1) enclosing.push(opened(''));
      level = opened(token);
    } else if (token.startsWith(',')) {
      level.separators.push(token);
      level.items.push('');
    } else {
      level.isDict ||= token === ':';
      append(token);
    }
  }
  return enclosing.length > 0 ? text : written(level);
}

/** `3.50` is a format, which `3.5` does not meet. Only digits that arithmetic left behind are forgiven. */
function isSameFloat(expected: string, actual: string): boolean {
  const [wanted, found] = [Number(expected), Number(actual)];
  if (Number.isNaN(wanted - found) || [expected, actual].some((text) => /\.\d+0$/.test(text))) return false;
  if (wanted === 0) return Math.abs(found) < NOISE;
  return (
    wanted.toPrecision(SIGNIFICANT_DIGITS) === found.toPrecision(SIGNIFICANT_DIGITS) ||
    Math.abs(wanted - found) <= Math.abs(wanted) * 10 ** -(SIGNIFICANT_DIGITS + 1)
  );
}

function withExpectedDigits(expected: string, actual: string, floats: RegExp): string {
  const wanted = (expected.match(floats) ?? []).values();
  return actual.replace(floats, (found) => {
    const { value } = wanted.next();
    return value !== undefined && isSameFloat(value, found) ? value : found;
  });
}

/**
 * The two texts without the differences that the standard forgives: one pair, or with tabs one for each margin
 * that the docstring may have had.
 * @param echoed The output is a value's `repr`, so that `{1, 2}` is a real set, whose order nobody can choose.
 */
export function forgiven(
  texts: { expected: string; actual: string; echoed: boolean },
  standard: Standard,
): [expected: string, actual: string][] {
  let { expected, actual } = texts;
  if (!standard.looks || expected.length + actual.length > MAX_COMPARED) return [];
  actual = actual.replaceAll('\r\n', '\n');
  if (!/^DEBUG:/m.test(expected)) actual = actual.replace(/^DEBUG:.*\n/gm, '');
  [expected, actual] = [withPlainScalars(expected), withPlainScalars(actual)];
  const margins = standard.tabs && actual.includes('\t') ? [...Array(TAB_STOP).keys()] : [null];
  const floats = texts.echoed ? ECHOED_FLOATS : PRINTED_FLOATS;
  const sorts = expected.includes('{') && (standard.order || texts.echoed);
  return margins.flatMap((margin) => {
    const spaced = margin === null ? actual : expandTabs(actual, margin);
    const pairs: [string, string][] = [[expected, spaced]];
    if (sorts) pairs.push([sortBraces(expected, standard.order), sortBraces(spaced, standard.order)]);
    return pairs.map(([wanted, found]): [string, string] => [
      wanted,
      standard.digits ? withExpectedDigits(wanted, found, floats) : found,
    ]);
  });
}
