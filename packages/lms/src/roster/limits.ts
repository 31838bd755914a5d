import { InputError } from '@docgrade/contract';

export const MAX_BYTES = 10 * 2 ** 20;
export const MAX_INFLATED_BYTES = 40 * 2 ** 20;
export const MAX_ROWS = 20_000;
/** A gradebook export can be far wider, but says who a person is in its first columns. */
export const MAX_COLUMNS = 100;

export function tooLarge(cause: string): InputError {
  return new InputError(
    'roster-too-large',
    `${cause} Remove the grade columns or split the roster, and import it again.`,
    413,
  );
}

export function checkRowCount(count: number): void {
  if (count > MAX_ROWS) throw tooLarge(`The roster has more than ${MAX_ROWS} rows.`);
}
