import { InputError } from '@docgrade/contract';

export const MAX_BYTES = 5 * 2 ** 20;
export const MAX_INFLATED_BYTES = 20 * 2 ** 20;
export const MAX_ROWS = 20_000;
/** A gradebook export can be far wider, but says who a person is in its first columns. */
export const MAX_COLUMNS = 100;

export const MAX_VALUE_LENGTH = 254;

/** Keeps enough of a cell to tell that it is too long. */
export const clip = (cell: string) => cell.slice(0, 2 * MAX_VALUE_LENGTH);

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

/** A workbook can use one stored text in any number of cells, so its file size does not bound its content. */
export function textBudget(): (cells: string[]) => void {
  let total = 0;
  return (cells) => {
    total += cells.reduce((sum, cell) => sum + cell.length + 1, 0);
    if (total > MAX_BYTES) throw tooLarge(`The workbook holds more than ${MAX_BYTES / 2 ** 20} MB of text.`);
  };
}
